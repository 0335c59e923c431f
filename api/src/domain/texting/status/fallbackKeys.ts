import type { Send } from '@prisma/client'

import type { Tx } from 'src/lib/db'

// The key of a fallback email or text contains the ID of the failed text.
export const toFallbackEmailKey = (id: string): string => `text:${id}`
export const toFallbackTextKey = (id: string): string => `instead:${id}`

const FALLBACK_KEY = /^(?:email:text|text:instead):(.+)$/

/** Follows fallbacks back to the original send, which is the one that a condition knows. */
export async function findOriginalSend(tx: Tx, send: Send): Promise<Send> {
  const [, id] = FALLBACK_KEY.exec(send.key) ?? []
  return id ? findOriginalSend(tx, await tx.send.findUniqueOrThrow({ where: { id } })) : send
}
