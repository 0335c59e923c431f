import type { Actor } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'

import { type AttentionAction, type AttentionHandler, DISMISS, openItemsOf } from './attention'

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
      where: { id, ...openItemsOf(actor) },
      data: { resolvedAt: new Date() },
    })
    if (!item) throw notFound('open item')
    if (!(item.actions as AttentionAction[]).some((offered) => offered.id === action)) {
      throw invalid('action', 'This item does not offer that action.')
    }
    if (action !== DISMISS.id) await handlers[item.kind](tx, item, action, actor)
  })
}
