import type { Message, Thread } from '@prisma/client'

import { toConsentKey } from 'src/domain/consent'
import { requireContact, upsertContact } from 'src/domain/contacts'
import type { Actor } from 'src/lib/actor'
import { db, takeLock, type Tx } from 'src/lib/db'
import { phone } from 'src/lib/phone'
import { validate } from 'src/lib/validation'

import { resolveUnclearStop } from '../inbound/applyConsentIntent'
import { type ManualText, manualTextSchema, queueManualText } from '../outbound/manualText'

import { requireThread } from './findThreads'
import { updateThreadActivity, upsertThread } from './threads'

/** Gives the shared contact to the agent, unless they already have one with this phone. */
async function claimContact(
  tx: Tx,
  agentId: string,
  { phone, contactId }: Thread
): Promise<string> {
  if (contactId && !(await tx.contact.count({ where: { agentId, phone } }))) {
    await tx.contact.updateMany({ where: { id: contactId, agentId: null }, data: { agentId } })
  }
  return (await upsertContact(tx, { agentId, phone })).id
}

async function mergeThreads(tx: Tx, own: Thread, shared: Thread): Promise<void> {
  await tx.thread.delete({ where: { id: shared.id } })
  await tx.thread.update({ where: { id: own.id }, data: { unread: { increment: shared.unread } } })
  const last = await tx.message.findUnique({ where: { id: shared.lastMessageId ?? '' } })
  if (last) await updateThreadActivity(tx, last)
}

/**
 * Moves a conversation from the shared queue to the caller. If two agents try at once, one gets
 * "not found".
 */
async function claimThreadInTransaction(tx: Tx, actor: Actor, id: string): Promise<Thread> {
  const { phone } = await requireThread(tx, actor, id)
  // Inbound texts take the same lock, so none lands in the shared queue during the move.
  await takeLock(tx, toConsentKey(phone))
  const shared = await requireThread(tx, actor, id)
  if (shared.agentId) return shared

  const owner = { agentId: actor.id, contactId: await claimContact(tx, actor.id, shared) }
  const hasOwn = await tx.thread.count({ where: { phone, agentId: actor.id } })
  const own = hasOwn ? await upsertThread(tx, { phone, ...owner }) : shared
  await tx.message.updateMany({ where: { threadId: id }, data: { ...owner, threadId: own.id } })
  if (hasOwn) await mergeThreads(tx, own, shared)
  await tx.attentionItem.updateMany({
    where: { key: toConsentKey(phone), ownerId: null },
    data: { ownerId: actor.id, link: { path: `/inbox/${own.id}`, label: 'Open the conversation' } },
  })
  return tx.thread.update({ where: { id: own.id }, data: { ...owner, dealtAt: new Date() } })
}

/** Finds or starts the conversation with a phone, for the contact's agent or else the caller. */
export async function findOrStartThread(
  actor: Actor,
  typedPhone: string,
  contactId?: string | null
): Promise<Thread> {
  const named = contactId ? await requireContact(db, actor, contactId) : null
  const own = { agentId: named?.agentId ?? actor.id, phone: validate(phone(), typedPhone, 'phone') }
  const existing =
    (await db.thread.findFirst({ where: own })) ??
    (await db.thread.findFirst({ where: { ...own, agentId: null } }))
  if (existing?.contactId) return existing
  const contact = await db.contact.findFirst({ where: own, orderBy: { createdAt: 'asc' } })
  return upsertThread(db, { ...own, contactId: contact?.id ?? null })
}

export const claimSharedThread = (actor: Actor, id: string): Promise<Thread> =>
  db.$transaction((tx) => claimThreadInTransaction(tx, actor, id))

/** Has no effect when an admin reads another agent's conversation. */
export async function clearThreadUnread(actor: Actor, id: string): Promise<Thread> {
  const thread = await requireThread(db, actor, id)
  if (thread.agentId && thread.agentId !== actor.id) return thread
  return db.thread.update({ where: { id }, data: { unread: 0 } })
}

/** Sends a reply, and claims the conversation if it is in the shared queue. */
export const sendThreadReply = (
  actor: Actor,
  id: string,
  reply: Omit<ManualText, 'to'>
): Promise<Message> =>
  db.$transaction(async (tx) => {
    const { phone: to, agentId } = await claimThreadInTransaction(tx, actor, id)
    return queueManualText(
      tx,
      actor.id,
      validate(manualTextSchema, { ...reply, to }),
      agentId ?? actor.id
    )
  })

/** Records whether a text that might have been a request to stop was one. */
export async function resolveThreadPause(
  actor: Actor,
  id: string,
  optOut: boolean
): Promise<Thread> {
  const thread = await requireThread(db, actor, id)
  await db.$transaction((tx) => resolveUnclearStop(tx, thread.phone, optOut, actor.id))
  return thread
}
