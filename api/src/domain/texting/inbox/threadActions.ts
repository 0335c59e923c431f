import type { Message, Thread } from '@prisma/client'

import { findContact } from 'src/domain/contacts/search'
import { settlePause } from 'src/domain/messaging/inbound/consentByText'
import { requireThread } from 'src/domain/messaging/inbox/browse'
import { claimThread } from 'src/domain/messaging/inbox/claim'
import { threadFor } from 'src/domain/messaging/inbox/threads'
import { type OwnText, ownText, sendOwnText } from 'src/domain/messaging/sending/ownText'
import type { Actor } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { phone } from 'src/lib/phone'
import { validate } from 'src/lib/validation'

/** Finds or starts the conversation with a phone, for the contact's agent or else the caller. */
export async function openThread(
  actor: Actor,
  typedPhone: string,
  contactId?: string | null
): Promise<Thread> {
  const named = contactId ? await findContact(db, actor, contactId) : null
  const own = { agentId: named?.agentId ?? actor.id, phone: validate(phone(), typedPhone, 'phone') }
  const existing =
    (await db.thread.findFirst({ where: own })) ??
    (await db.thread.findFirst({ where: { ...own, agentId: null } }))
  if (existing?.contactId) return existing
  const contact = await db.contact.findFirst({ where: own, orderBy: { createdAt: 'asc' } })
  return threadFor(db, { ...own, contactId: contact?.id ?? null })
}

export const claimSharedThread = (actor: Actor, id: string): Promise<Thread> =>
  db.$transaction((tx) => claimThread(tx, actor, id))

/** Has no effect when an admin reads another agent's conversation. */
export async function markThreadRead(actor: Actor, id: string): Promise<Thread> {
  const thread = await requireThread(db, actor, id)
  if (thread.agentId && thread.agentId !== actor.id) return thread
  return db.thread.update({ where: { id }, data: { unread: 0 } })
}

/** Sends a reply, and claims the conversation if it is in the shared queue. */
export const replyToThread = (
  actor: Actor,
  id: string,
  reply: Omit<OwnText, 'to'>
): Promise<Message> =>
  db.$transaction(async (tx) => {
    const { phone: to, agentId } = await claimThread(tx, actor, id)
    return sendOwnText(tx, actor.id, validate(ownText, { ...reply, to }), agentId ?? actor.id)
  })

/** Records whether a text that might have been a request to stop was one. */
export async function resolveThreadPause(
  actor: Actor,
  id: string,
  optOut: boolean
): Promise<Thread> {
  const thread = await requireThread(db, actor, id)
  await db.$transaction((tx) => settlePause(tx, thread.phone, optOut, actor.id))
  return thread
}
