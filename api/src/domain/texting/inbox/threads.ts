import type { Message, Thread } from '@prisma/client'

import type { Tx } from 'src/lib/db'

/** Finds or creates a thread. It does not lock an existing one, so a bulk text delays nobody. */
export async function upsertThread(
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
 * Updates a thread for one of its messages. A bulk text affects which agent gets the reply, but
 * does not move the thread up in the inbox. An automatic reply does neither.
 */
export async function updateThreadActivity(
  tx: Tx,
  { id, threadId, purpose, at }: Message
): Promise<void> {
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
