import type { BulkText } from '@prisma/client'

import type { SendCondition } from 'src/domain/outbox'
import { cancelTexts, queueText } from 'src/domain/texting'
import { decrypt, encrypt } from 'src/lib/crypto'
import { db, takeLock } from 'src/lib/db'
import { conflict, invalid } from 'src/lib/errors'
import { defineJob, enqueue } from 'src/lib/queue'
import { DAY, fromNow, MINUTE } from 'src/lib/time'

import {
  type BulkAudience,
  hasValidTextLength,
  loadAudienceContacts,
  loadBulkTextValues,
  planBulkText,
  renderBulkText,
} from './planBulkText'

export const bulkBatchJob = defineJob<{ id: string }>('queueBulkBatch', 'Queueing a bulk text')

export const BULK_TEXT_CONDITION = 'bulkText'

const BATCH_SIZE = 100
const SUBJECT_PREFIX = 'bulk:'
const STOPPED_REASON = 'The bulk text was stopped.'

export const toBulkTextSubject = (id: string): string => SUBJECT_PREFIX + id

interface NewBulkText {
  requestKey: string
  wording: string
  audience: BulkAudience
  sendAt?: Date | null
}

function validateSendTime(sendAt: Date): void {
  if (sendAt < fromNow(-MINUTE)) throw invalid('sendAt', 'That time has passed.')
  if (sendAt > fromNow(366 * DAY)) throw invalid('sendAt', 'Choose a time within a year.')
}

/**
 * Returns the earlier bulk text if this request repeats it. Throws if the user edited the request
 * after losing the response, because the earlier version is the one being sent.
 */
async function requireSameRequest(earlier: BulkText, input: NewBulkText): Promise<BulkText> {
  const { id: bulkTextId, agentId, sendAt, createdAt } = earlier
  const chosen = await loadAudienceContacts(agentId, input.audience)
  const ids = new Set(chosen.map(({ id }) => id))
  const rows = await db.bulkRecipient.findMany({
    where: { bulkTextId },
    select: { contactId: true },
  })
  const isSame =
    decrypt(earlier.wording) === input.wording &&
    (input.sendAt ? +input.sendAt === +sendAt : sendAt <= createdAt) &&
    rows.length === ids.size &&
    rows.every(({ contactId }) => ids.has(contactId))
  if (isSame) return earlier
  throw conflict(
    'This bulk text was already accepted, without your latest changes. You can stop it under Bulk texts.'
  )
}

/** Saves the bulk text and its recipients. A job then queues the texts in batches. */
export async function startBulkText(agentId: string, input: NewBulkText): Promise<BulkText> {
  const { requestKey, wording, audience } = input
  const where = { agentId_requestKey: { agentId, requestKey } }
  const earlier = await db.bulkText.findUnique({ where })
  if (earlier) return requireSameRequest(earlier, input)

  const createdAt = new Date()
  const sendAt = input.sendAt ?? createdAt
  validateSendTime(sendAt)
  const plan = await planBulkText(agentId, wording, audience)
  if (plan.every(({ skipped }) => skipped)) throw conflict('Nobody you chose can get this text.')
  const recipients = plan.map(({ contact: { id, phone }, skipped }) => ({ id, phone, skipped }))

  return db.$transaction(async (tx) => {
    const [bulk] = await tx.bulkText.createManyAndReturn({
      data: { agentId, requestKey, sendAt, createdAt, wording: encrypt(wording) },
      skipDuplicates: true,
    })
    if (!bulk) return tx.bulkText.findUniqueOrThrow({ where })
    await tx.$executeRaw`
      insert into "BulkRecipient" (id, "bulkTextId", "contactId", phone, skipped)
      select gen_random_uuid(), ${bulk.id}, id, phone, skipped
      from json_to_recordset(${JSON.stringify(recipients)}::json) as row(id text, phone text, skipped text)`
    await enqueue(tx, bulkBatchJob, { id: bulk.id }, { runAt: sendAt })
    return bulk
  })
}

export const queueBulkBatch = (id: string): Promise<void> =>
  db.$transaction(async (tx) => {
    const subject = toBulkTextSubject(id)
    await takeLock(tx, subject)
    const { agentId, stoppedAt, ...bulk } = await tx.bulkText.findUniqueOrThrow({ where: { id } })
    if (stoppedAt) return

    const recipients = await tx.bulkRecipient.findMany({
      where: { bulkTextId: id, skipped: null, queued: false },
      // A fixed order prevents a deadlock between two bulk texts that create the same threads.
      orderBy: { phone: 'asc' },
      take: BATCH_SIZE,
    })
    const contacts = await tx.contact.findMany({
      where: { id: { in: recipients.map(({ contactId }) => contactId) } },
    })
    const [template, common] = [decrypt(bulk.wording), await loadBulkTextValues(tx, agentId)]
    const wantedSince = bulk.sendAt
    for (const { id: key, contactId, phone: to } of recipients) {
      const contact = contacts.find(({ id, phone }) => id === contactId && phone === to)
      const body = contact ? await renderBulkText(template, common, contact) : ''
      if (!to || !hasValidTextLength(body)) {
        const skipped = contact ? 'length' : 'changed'
        await tx.bulkRecipient.update({ where: { id: key }, data: { skipped } })
        continue
      }
      const text = { agentId, contactId, to, body, subject, condition: BULK_TEXT_CONDITION }
      await queueText(tx, { ...text, key: `${subject}:${key}`, purpose: 'bulk', wantedSince })
    }
    await tx.bulkRecipient.updateMany({
      where: { id: { in: recipients.map(({ id }) => id) }, skipped: null },
      data: { queued: true },
    })
    if (recipients.length === BATCH_SIZE) await enqueue(tx, bulkBatchJob, { id }, { priority: 2 })
  })

export const stopBulkSending = (id: string): Promise<BulkText> =>
  db.$transaction(async (tx) => {
    await takeLock(tx, toBulkTextSubject(id))
    await tx.bulkText.updateMany({
      where: { id, stoppedAt: null },
      data: { stoppedAt: new Date() },
    })
    await cancelTexts(tx, { subject: toBulkTextSubject(id) }, STOPPED_REASON)
    return tx.bulkText.findUniqueOrThrow({ where: { id } })
  })

/** Cancels a text that was being sent when the bulk text was stopped, and is now being retried. */
export const checkBulkTextBeforeSend: SendCondition = async ({ id, subject }) => {
  const bulk = await db.bulkText.findUnique({
    where: { id: subject?.slice(SUBJECT_PREFIX.length) },
  })
  if (bulk?.stoppedAt) return { drop: STOPPED_REASON }
  const message = await db.message.findUnique({ where: { id }, select: { contactId: true } })
  return message?.contactId ? null : { drop: 'The contact was deleted.' }
}
