import type { Send } from '@prisma/client'

import type { Tx } from 'src/lib/db'

// An email or a second text that stands in for a failed text has that text's id in its key.
export const emailInsteadKey = (id: string): string => `text:${id}`
export const textInsteadKey = (id: string): string => `instead:${id}`

const STAND_IN = /^(?:email:text|text:instead):(.+)$/

/** The send that was first asked for, which is what a condition knows about. */
export async function originalOf(tx: Tx, send: Send): Promise<Send> {
  const [, id] = STAND_IN.exec(send.key) ?? []
  return id ? originalOf(tx, await tx.send.findUniqueOrThrow({ where: { id } })) : send
}
