import type { AttentionItem, Prisma } from '@prisma/client'

import { type Actor, ownerFilter } from 'src/lib/actor'
import { correlationId } from 'src/lib/correlation'
import type { Tx } from 'src/lib/db'
import { logger } from 'src/lib/logger'

export type AttentionAction = { id: string; label: string }
export type AttentionLink = { path: string; label: string }

interface Concern {
  /** Identifies the problem. Raising a key that is already open updates its item. */
  key: string
  /** Selects the handler that runs the item's actions. */
  kind: string
  subjectId?: string
  /** Is null if the item concerns the whole installation. Admins see those items. */
  ownerId: string | null
  title: string
  /** Says what went wrong and how to fix it, in plain words. */
  cause: string
  link?: AttentionLink
  actions?: AttentionAction[]
}

/** This action only closes the item, so it needs no handler. */
export const DISMISS: AttentionAction = { id: 'dismiss', label: 'Dismiss' }

/** Runs in the transaction that closes the item. Throw a `UserError` to keep the item open. */
export type AttentionHandler = (
  tx: Tx,
  item: AttentionItem,
  action: string,
  actor: Actor
) => Promise<void>

export async function raiseAttention(tx: Tx, item: Concern): Promise<void> {
  const { key, actions = [DISMISS], ...content } = item
  const opened = { raisedAt: new Date(), resolvedAt: null, correlationId: correlationId() }
  await tx.attentionItem.updateMany({ where: { key, resolvedAt: { not: null } }, data: opened })
  await tx.attentionItem.upsert({
    where: { key },
    create: { key, actions, ...content, ...opened },
    update: { actions, ...content },
  })
  logger.warn({ kind: item.kind, subjectId: item.subjectId }, 'Needs attention')
}

export async function clearAttention(tx: Tx, key: string): Promise<void> {
  await tx.attentionItem.updateMany({
    where: { key, resolvedAt: null },
    data: { resolvedAt: new Date() },
  })
}

export const openItemsOf = (actor: Actor): Prisma.AttentionItemWhereInput => ({
  resolvedAt: null,
  ownerId: ownerFilter(actor),
})
