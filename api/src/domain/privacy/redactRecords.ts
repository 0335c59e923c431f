// Erasure and retention both use this file to remove personal details from texts and showings. The
// rows stay, because they hold the totals and the keys and SIDs that prevent a text from being sent
// or fetched again.
import { NO_SEND_CLAIM } from 'src/domain/outbox'
import { toShowingSubject } from 'src/domain/showings'
import { encrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

import { toIds } from './findPersonRecords'

export const ERASED = '(erased)'

/** Cancels texts and emails permanently, and deletes their attempts and attention items. */
export async function cancelSendsPermanently(tx: Tx, ids: string[]): Promise<void> {
  const id = { in: ids }
  await tx.send.updateMany({
    where: { id, state: { notIn: ['done', 'sending', 'verifying'] } },
    data: { state: 'dropped', reason: 'It was erased.', connection: null, ...NO_SEND_CLAIM },
  })
  await tx.send.updateMany({ where: { id, connection: { not: null } }, data: { connection: null } })
  await tx.sendAttempt.deleteMany({ where: { sendId: id } })
  await tx.attentionItem.deleteMany({ where: { subjectId: id } })
}

export async function cleanUpThreads(tx: Tx, ids: string[]): Promise<void> {
  await tx.$executeRaw`
    delete from "Thread" thread
    where id = any(${ids}) and not exists (select from "Message" where "threadId" = thread.id)`
  await tx.$executeRaw`
    update "Thread" thread set unread = 0, ("lastMessageId", "lastAt") = (
      select id, at from "Message"
      where "threadId" = thread.id and purpose not in ('bulk', 'reply') and status <> 'pending'
      order by at desc limit 1)
    where id = any(${ids})
      and exists (select from "Message" where id = thread."lastMessageId" and "erasedAt" is not null)`
}

export async function redactMessages(tx: Tx, ids: string[]): Promise<void> {
  const threads = await tx.$queryRaw<{ id: string }[]>`
    select distinct "threadId" as id from "Message" where id = any(${ids}) and "threadId" is not null`
  await tx.messageMedia.deleteMany({ where: { messageId: { in: ids } } })
  await tx.$executeRaw`
    update "Message" set
      "to" = case when purpose = 'inbound' then "to" else '' end,
      "from" = case when purpose = 'inbound' then '' else "from" end,
      status = case when status = 'pending' then 'canceled' else status end,
      body = ${encrypt(ERASED)}, "photoCount" = 0, "contactId" = null, "threadId" = null,
      reason = null, "checkAt" = null, "erasedAt" = ${new Date()}
    where id = any(${ids})`
  await cleanUpThreads(tx, toIds(threads))
}

/** Keeps the time, the property and the outcome, because the seller's report uses them. */
export async function redactShowings(tx: Tx, ids: string[]): Promise<void> {
  const [showingId, subjects, at] = [{ in: ids }, ids.map(toShowingSubject), new Date()]
  // The new hash matches no link.
  await tx.$executeRaw`
    update "Showing" set
      "clientName" = ${ERASED}, "clientPhone" = '', "clientEmail" = null, "contactId" = null,
      "textClient" = false, consented = false, reason = null, "manageTokenHash" = 'erased:' || id,
      "erasedAt" = ${at}
    where id = any(${ids})`
  await tx.feedback.deleteMany({ where: { showingId } })
  await tx.showingEntry.deleteMany({ where: { showingId } })
  await tx.showingEntry.createMany({
    data: ids.map((showingId) => ({ showingId, at, text: "The client's details were erased" })),
  })
  await tx.followUp.deleteMany({ where: { meeting: { in: subjects } } })
  await tx.attentionItem.deleteMany({ where: { subjectId: showingId } })
  await tx.$executeRaw`
    update "OwnEvent" set title = 'Showing: ' || location, description = ${encrypt(ERASED)}
    where subject = any(${subjects})`
  await tx.$executeRaw`
    update "CalendarEvent" copy set title = own.title from "OwnEvent" own
    where own.subject = copy.subject and own.subject = any(${subjects})`
}
