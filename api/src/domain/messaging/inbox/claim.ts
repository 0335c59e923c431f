import type { Thread } from '@prisma/client'

import { upsertContact } from 'src/domain/contacts/contacts'
import type { Actor } from 'src/lib/actor'
import { lock, type Tx } from 'src/lib/db'

import { pauseKey } from '../consent'

import { requireThread } from './browse'
import { threadFor, touchThread } from './threads'

/** Gives the shared contact to the agent, unless they already have one with this phone. */
async function takeContact(tx: Tx, agentId: string, { phone, contactId }: Thread): Promise<string> {
  if (contactId && !(await tx.contact.count({ where: { agentId, phone } }))) {
    await tx.contact.updateMany({ where: { id: contactId, agentId: null }, data: { agentId } })
  }
  return (await upsertContact(tx, { agentId, phone })).id
}

async function mergeInto(tx: Tx, own: Thread, shared: Thread): Promise<void> {
  await tx.thread.delete({ where: { id: shared.id } })
  await tx.thread.update({ where: { id: own.id }, data: { unread: { increment: shared.unread } } })
  const last = await tx.message.findUnique({ where: { id: shared.lastMessageId ?? '' } })
  if (last) await touchThread(tx, last)
}

/**
 * Moves a conversation from the shared queue to the caller. If two agents try at once, one gets
 * "not found".
 */
export async function claimThread(tx: Tx, actor: Actor, id: string): Promise<Thread> {
  const { phone } = await requireThread(tx, actor, id)
  // Inbound texts take the same lock, so none lands in the shared queue during the move.
  await lock(tx, pauseKey(phone))
  const shared = await requireThread(tx, actor, id)
  if (shared.agentId) return shared

  const owner = { agentId: actor.id, contactId: await takeContact(tx, actor.id, shared) }
  const hasOwn = await tx.thread.count({ where: { phone, agentId: actor.id } })
  const own = hasOwn ? await threadFor(tx, { phone, ...owner }) : shared
  await tx.message.updateMany({ where: { threadId: id }, data: { ...owner, threadId: own.id } })
  if (hasOwn) await mergeInto(tx, own, shared)
  await tx.attentionItem.updateMany({
    where: { key: pauseKey(phone), ownerId: null },
    data: { ownerId: actor.id, link: { path: `/inbox/${own.id}`, label: 'Open the conversation' } },
  })
  return tx.thread.update({ where: { id: own.id }, data: { ...owner, dealtAt: new Date() } })
}
