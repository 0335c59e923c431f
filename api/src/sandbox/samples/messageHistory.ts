import { randomBytes } from 'node:crypto'

import type { MessagePurpose, Prisma, TextingPolicy, User } from '@prisma/client'
import { DateTime } from 'luxon'

import { toBulkTextSubject } from 'src/domain/bulkTexts/sendBulkText'
import { loadTextingPolicy } from 'src/domain/texting/textingPolicy'
import { encrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { SECOND } from 'src/lib/time'
import { twilioSettings } from 'src/providers/twilio/settings'

import type { SampleClient } from './contacts'

const DAYS = 35
const TEXTS_BY_WEEKDAY = [8, 10, 11, 13, 16, 22, 14]
const ERROR_CODES = [30003, 30007, 30003, 30008, 30003, 30005]
const SECONDS_TO_DELIVER = [1, 3, 4, 2, 3, 7, 3, 1, 4, 8, 3, 14, 2, 6, 4, 45, 3, 22, 4]

const TEXTS: [MessagePurpose, string][] = [
  ['confirmation', 'Your showing is confirmed. See you at the front door.'],
  ['reminder', 'A reminder: your showing is tomorrow. Reply C to confirm.'],
  ['inbound', 'Thanks, see you then!'],
  ['reminder', 'Your showing starts in an hour.'],
  ['follow_up', 'Thanks for coming by today. What did you think of the house?'],
  ['inbound', 'We liked the kitchen. How old is the roof?'],
  ['manual', 'The roof is four years old. I can send the inspection report.'],
]

const OPEN_HOUSE =
  'Hi {{ firstName }}, open house at 214 Lantern Way on Saturday, 1-3 PM. Reply STOP to opt out.'

/**
 * Builds the nth text. It uses arithmetic instead of random numbers, so every sandbox looks the
 * same.
 */
function buildFinishedText(
  n: number,
  { id: contactId, agentId, phone }: SampleClient,
  [purpose, body]: [MessagePurpose, string],
  at: Date,
  policy: TextingPolicy
): Prisma.MessageCreateManyInput {
  const ours = twilioSettings().TWILIO_PHONE_NUMBER as string
  const text = {
    sid: `SM${randomBytes(16).toString('hex')}`,
    ...{ purpose, agentId, contactId, at, createdAt: at, updatedAt: at },
    ...{ body: encrypt(body), segments: 1, priceMicros: policy.segmentPriceMicros },
  }
  if (purpose === 'inbound') return { ...text, to: ours, from: phone, status: 'received' }

  const sent = { ...text, to: phone, from: ours, sentAt: at }
  if (n % 23 === 0) {
    return { ...sent, status: 'undelivered', errorCode: ERROR_CODES[n % ERROR_CODES.length] }
  }
  const seconds = SECONDS_TO_DELIVER[n % SECONDS_TO_DELIVER.length]
  return { ...sent, status: 'delivered', deliveredAt: new Date(+at + seconds * SECOND) }
}

/** Adds five weeks of finished texts, including one bulk text, and a monthly budget. */
export async function addSampleMessageHistory(admin: User, clients: SampleClient[]): Promise<void> {
  const policy = { ...(await loadTextingPolicy(db)), monthlyBudgetCents: 1500 }
  await db.textingPolicy.upsert({ where: { id: policy.id }, create: policy, update: policy })
  const today = DateTime.now().setZone(admin.timeZone).startOf('day')

  const texts: Prisma.MessageCreateManyInput[] = []
  for (let ago = DAYS; ago > 0; ago--) {
    const day = today.minus({ days: ago })
    const count = TEXTS_BY_WEEKDAY[day.weekday - 1] + ((ago * 7) % 5)
    for (let i = 0; i < count; i++) {
      const n = texts.length
      const at = day.plus({ hours: 9, minutes: Math.floor((i * 600) / count) }).toJSDate()
      const client = clients[Math.floor(n / TEXTS.length) % clients.length]
      texts.push(buildFinishedText(n, client, TEXTS[n % TEXTS.length], at, policy))
    }
  }

  const sendAt = today.minus({ days: 4 }).set({ hour: 10 }).toJSDate()
  const invited = clients.filter(({ agentId }) => agentId === admin.id)
  const bulk = await db.bulkText.create({
    data: {
      ...{ agentId: admin.id, requestKey: 'sample', wording: encrypt(OPEN_HOUSE), sendAt },
      recipients: {
        create: invited.map(({ id, phone }) => ({ contactId: id, phone, queued: true })),
      },
    },
  })
  for (const client of invited) {
    const body = OPEN_HOUSE.replace('{{ firstName }}', client.firstName as string)
    const text = buildFinishedText(texts.length, client, ['bulk', body], sendAt, policy)
    texts.push({ ...text, subject: toBulkTextSubject(bulk.id) })
  }
  await db.message.createMany({ data: texts })
}
