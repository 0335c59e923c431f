import type { Message, Thread } from '@prisma/client'

import type { Tx } from 'src/lib/db'

/** Finds or starts a thread without locking one that exists, so that bulk texts block nobody. */
export async function threadFor(
  tx: Tx,
  { phone, agentId, contactId }: Pick<Thread, 'phone' | 'agentId' | 'contactId'>
): Promise<Thread> {
  const where = { phone, agentId }
  const thread = await tx.thread.findFirst({ where })
  if (!thread) {
    await tx.thread.createMany({ data: { ...where, contactId }, skipDuplicates: true })
    return tx.thread.findFirstOrThrow({ where })
  }
  return contactId && contactId !== thread.contactId
    ? tx.thread.update({ where: { id: thread.id }, data: { contactId } })
    : thread
}

/**
 * Brings a thread up to date with one of its messages. A bulk text decides where an answer goes but
 * does not bury conversations in the inbox; an automatic reply does neither.
 */
export async function touchThread(tx: Tx, { id, threadId, purpose, at }: Message): Promise<void> {
  if (!threadId || purpose === 'reply') return
  const listedAt = purpose === 'bulk' ? null : at
  const dealtAt = purpose === 'inbound' ? null : at
  await tx.$executeRaw`
    update "Thread" set
      "lastMessageId" = case when ${listedAt}::timestamptz >= coalesce("lastAt", '-infinity')
        then ${id} else "lastMessageId" end,
      "lastAt" = greatest("lastAt", ${listedAt}::timestamptz),
      "dealtAt" = greatest("dealtAt", ${dealtAt}::timestamptz)
    where id = ${threadId}`
}
