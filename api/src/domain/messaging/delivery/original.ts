import type { Send } from '@prisma/client'

import type { Tx } from 'src/lib/db'

// The key of a fallback email or text contains the ID of the failed text.
export const emailInsteadKey = (id: string): string => `text:${id}`
export const textInsteadKey = (id: string): string => `instead:${id}`

const STAND_IN = /^(?:email:text|text:instead):(.+)$/

/** Follows fallbacks back to the original send, which is the one that a condition knows. */
export async function originalOf(tx: Tx, send: Send): Promise<Send> {
  const [, id] = STAND_IN.exec(send.key) ?? []
  return id ? originalOf(tx, await tx.send.findUniqueOrThrow({ where: { id } })) : send
}
