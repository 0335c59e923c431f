import type { BulkText } from '@prisma/client'

import { cancelTexts, queueText } from 'src/domain/messaging/queue'
import type { Condition } from 'src/domain/outbox/channel'
import { decrypt, encrypt } from 'src/lib/crypto'
import { db, lock } from 'src/lib/db'
import { conflict, invalid } from 'src/lib/errors'
import { defineJob, enqueue } from 'src/lib/queue'
import { DAY, fromNow, MINUTE } from 'src/lib/time'

import { type Audience, chosenContacts, fitsInAText, planBulkText } from './plan'
import { commonValues, personalize } from './wording'

export const bulkBatchJob = defineJob<{ id: string }>('queueBulkBatch', 'Queueing a bulk text')

export const BULK_CONDITION = 'bulkText'

const BATCH = 100
const SUBJECT = 'bulk:'
const STOPPED = 'The bulk text was stopped.'

export const bulkSubject = (id: string): string => SUBJECT + id

interface NewBulkText {
  requestKey: string
  wording: string
  audience: Audience
  sendAt?: Date | null
}

function checkTime(sendAt: Date): void {
  if (sendAt < fromNow(-MINUTE)) throw invalid('sendAt', 'That time has passed.')
  if (sendAt > fromNow(366 * DAY)) throw invalid('sendAt', 'Choose a time within a year.')
}

/**
 * Returns the earlier bulk text if this request repeats it. Throws if the user edited the request
 * after losing the response, because the earlier version is the one being sent.
 */
async function repeatOf(earlier: BulkText, input: NewBulkText): Promise<BulkText> {
  const { id: bulkTextId, agentId, sendAt, createdAt } = earlier
  const chosen = await chosenContacts(agentId, input.audience)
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
  if (earlier) return repeatOf(earlier, input)

  const createdAt = new Date()
  const sendAt = input.sendAt ?? createdAt
  checkTime(sendAt)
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
    const subject = bulkSubject(id)
    await lock(tx, subject)
    const { agentId, stoppedAt, ...bulk } = await tx.bulkText.findUniqueOrThrow({ where: { id } })
    if (stoppedAt) return

    const recipients = await tx.bulkRecipient.findMany({
      where: { bulkTextId: id, skipped: null, queued: false },
      // A fixed order prevents a deadlock between two bulk texts that create the same threads.
      orderBy: { phone: 'asc' },
      take: BATCH,
    })
    const contacts = await tx.contact.findMany({
      where: { id: { in: recipients.map(({ contactId }) => contactId) } },
    })
    const [wording, common] = [decrypt(bulk.wording), await commonValues(tx, agentId)]
    const wantedSince = bulk.sendAt
    for (const { id: key, contactId, phone: to } of recipients) {
      const contact = contacts.find(({ id, phone }) => id === contactId && phone === to)
      const body = contact ? await personalize(wording, common, contact) : ''
      if (!to || !fitsInAText(body)) {
        const skipped = contact ? 'length' : 'changed'
        await tx.bulkRecipient.update({ where: { id: key }, data: { skipped } })
        continue
      }
      const text = { agentId, contactId, to, body, subject, condition: BULK_CONDITION }
      await queueText(tx, { ...text, key: `${subject}:${key}`, purpose: 'bulk', wantedSince })
    }
    await tx.bulkRecipient.updateMany({
      where: { id: { in: recipients.map(({ id }) => id) }, skipped: null },
      data: { queued: true },
    })
    if (recipients.length === BATCH) await enqueue(tx, bulkBatchJob, { id }, { priority: 2 })
  })

export const stopSending = (id: string): Promise<BulkText> =>
  db.$transaction(async (tx) => {
    await lock(tx, bulkSubject(id))
    await tx.bulkText.updateMany({
      where: { id, stoppedAt: null },
      data: { stoppedAt: new Date() },
    })
    await cancelTexts(tx, { subject: bulkSubject(id) }, STOPPED)
    return tx.bulkText.findUniqueOrThrow({ where: { id } })
  })

/** Cancels a text that was being sent when the bulk text was stopped, and is now being retried. */
export const bulkTextIsWanted: Condition = async ({ id, subject }) => {
  const bulk = await db.bulkText.findUnique({ where: { id: subject?.slice(SUBJECT.length) } })
  if (bulk?.stoppedAt) return { drop: STOPPED }
  const message = await db.message.findUnique({ where: { id }, select: { contactId: true } })
  return message?.contactId ? null : { drop: 'The contact was deleted.' }
}
