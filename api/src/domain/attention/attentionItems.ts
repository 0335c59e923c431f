import type { AttentionItem, Prisma } from '@prisma/client'

import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { correlationId } from 'src/lib/correlation'
import { db, type Tx } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { logger } from 'src/lib/logger'

export type AttentionAction = { id: string; label: string }
export type AttentionLink = { path: string; label: string }

interface NewAttentionItem {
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
export const DISMISS_ACTION: AttentionAction = { id: 'dismiss', label: 'Dismiss' }

/** Runs in the transaction that closes the item. Throw a `UserError` to keep the item open. */
export type AttentionHandler = (
  tx: Tx,
  item: AttentionItem,
  action: string,
  actor: Actor
) => Promise<void>

export async function raiseAttention(tx: Tx, item: NewAttentionItem): Promise<void> {
  const { key, actions = [DISMISS_ACTION], ...content } = item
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

export const whereOpenAttentionItem = (actor: Actor): Prisma.AttentionItemWhereInput => ({
  resolvedAt: null,
  ownerId: whereOwnedBy(actor),
})

/**
 * Closes the item and runs the action. It closes first, so that a double click runs the action
 * once.
 */
export async function resolveAttention(
  actor: Actor,
  id: string,
  action: string,
  handlers: Record<string, AttentionHandler>
): Promise<void> {
  await db.$transaction(async (tx) => {
    const [item] = await tx.attentionItem.updateManyAndReturn({
      where: { id, ...whereOpenAttentionItem(actor) },
      data: { resolvedAt: new Date() },
    })
    if (!item) throw notFound('open item')
    if (!(item.actions as AttentionAction[]).some((offered) => offered.id === action)) {
      throw invalid('action', 'This item does not offer that action.')
    }
    if (action !== DISMISS_ACTION.id) await handlers[item.kind](tx, item, action, actor)
  })
}
