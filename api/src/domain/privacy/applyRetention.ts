// This file deletes or redacts old records. No rule touches consent, opt-outs or a send's key.
import { Prisma } from '@prisma/client'
import { z } from 'zod'

import { db, type Tx } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { defineSettings, wholeNumber } from 'src/lib/settings'
import { DAY, fromNow } from 'src/lib/time'

import { toIds, findSendsCausedBy } from './findPersonRecords'
import { redactMessages, redactShowings, cancelSendsPermanently } from './redactRecords'

/** Follow-ups, replies and feedback links never need records older than this. */
const MIN_DAYS_FOR_PERSONAL_DATA = 30

const retentionDays = (fallback: number, minimum = 1): z.ZodType<number, z.ZodTypeDef, unknown> =>
  wholeNumber(0, 36_500)
    .refine(
      (value) => value === 0 || value >= minimum,
      `use 0 to keep them, or at least ${minimum}`
    )
    .default(fallback)

const settings = defineSettings({
  KEEP_MESSAGES_DAYS: retentionDays(0, MIN_DAYS_FOR_PERSONAL_DATA),
  KEEP_VISITORS_DAYS: retentionDays(0, MIN_DAYS_FOR_PERSONAL_DATA),
  KEEP_AUDIT_DAYS: retentionDays(0),
  KEEP_SEND_ATTEMPTS_DAYS: retentionDays(90),
  KEEP_ATTENTION_DAYS: retentionDays(90),
  KEEP_FEED_RUNS_DAYS: retentionDays(30),
  KEEP_FAULTS_DAYS: retentionDays(30),
  KEEP_INCIDENTS_DAYS: retentionDays(365),
})

export const RETENTION_BATCH_SIZE = 1000

/** Items of other kinds are kept, because they stop the same question from being raised again. */
const DELETABLE_ATTENTION_KINDS = [
  'doubtfulStop',
  'flaggedNumber',
  'feedHeld',
  'hand_over',
  'postReview',
  'send',
  'showing_cancel',
  'showing_event',
  'showing_request',
  'showing_untold',
  'undelivered',
]

interface RetentionRule {
  table: string
  setting: keyof ReturnType<typeof settings>
  /** Returns a condition on `old`, which is a row of the table. */
  expired: (before: Date) => Prisma.Sql
  /** If this is set, it runs instead of deleting the rows. */
  redact?: (tx: Tx, ids: string[]) => Promise<void>
}

const { sql } = Prisma

const hasUnfinishedSend = (id: Prisma.Sql): Prisma.Sql => sql`
  exists (select from "Send" where id = ${id} and state in ('pending', 'held', 'sending', 'verifying'))`

const hasScheduledFollowUp = (meeting: Prisma.Sql): Prisma.Sql => sql`
  exists (select from "FollowUp" where meeting = ${meeting} and status = 'scheduled')`

const RULES: RetentionRule[] = [
  {
    table: 'Message',
    setting: 'KEEP_MESSAGES_DAYS',
    expired: (before) => sql`
      "createdAt" < ${before} and at < ${before} and "erasedAt" is null and not ${hasUnfinishedSend(sql`old.id`)}
      and not exists (select from "ConsentEvent" where "messageId" = old.id)`,
    async redact(tx, ids) {
      await cancelSendsPermanently(tx, ids)
      await redactMessages(tx, ids)
    },
  },
  {
    table: 'Email',
    setting: 'KEEP_MESSAGES_DAYS',
    expired: (before) => sql`
      exists (select from "Send" where id = old.id and "createdAt" < ${before})
      and not ${hasUnfinishedSend(sql`old.id`)}`,
    async redact(tx, ids) {
      await cancelSendsPermanently(tx, ids)
      await tx.email.deleteMany({ where: { id: { in: ids } } })
    },
  },
  {
    table: 'BulkRecipient',
    setting: 'KEEP_MESSAGES_DAYS',
    expired: (before) => sql`
      "contactId" <> '' and exists (
        select from "BulkText" where id = old."bulkTextId" and "sendAt" < ${before})`,
    async redact(tx, ids) {
      const data = { contactId: '', phone: null }
      await tx.bulkRecipient.updateMany({ where: { id: { in: ids } }, data })
    },
  },
  {
    table: 'Showing',
    setting: 'KEEP_VISITORS_DAYS',
    expired: (before) => sql`
      "endsAt" < ${before} and "erasedAt" is null and not ${hasScheduledFollowUp(sql`'showing:' || old.id`)}`,
    async redact(tx, ids) {
      // These sends also name the client, and a later erasure could not find them without the
      // showing.
      const caused = await findSendsCausedBy(tx, ids)
      const notices = await tx.message.findMany({
        where: { id: { in: caused }, purpose: 'notice' },
      })
      const noticeIds = toIds(notices)
      const fallbackEmailIds = await findSendsCausedBy(tx, noticeIds)
      await cancelSendsPermanently(tx, [...noticeIds, ...fallbackEmailIds])
      await redactMessages(tx, noticeIds)
      await tx.email.deleteMany({ where: { id: { in: fallbackEmailIds } } })
      await redactShowings(tx, ids)
    },
  },
  {
    table: 'SignIn',
    setting: 'KEEP_VISITORS_DAYS',
    expired: (before) =>
      sql`at < ${before} and not ${hasScheduledFollowUp(sql`'signIn:' || old.id`)}`,
  },
  {
    // The row prevents a second follow-up for as long as its calendar event is cached.
    table: 'FollowUp',
    setting: 'KEEP_VISITORS_DAYS',
    expired: (before) => sql`
      "meetingEndsAt" < ${before} and not ${hasScheduledFollowUp(sql`old.meeting`)}
      and not exists (select from "CalendarEvent" where id = split_part(old.meeting, ':', 2))`,
  },
  {
    // The attempts of an open send are kept, because they decide how it is retried.
    table: 'SendAttempt',
    setting: 'KEEP_SEND_ATTEMPTS_DAYS',
    expired: (before) => sql`
      at < ${before} and exists (select from "Send" where id = old."sendId" and state in ('done', 'dropped'))`,
  },
  {
    table: 'AttentionItem',
    setting: 'KEEP_ATTENTION_DAYS',
    expired: (before) => sql`"resolvedAt" < ${before} and kind = any(${DELETABLE_ATTENTION_KINDS})`,
  },
  {
    // The latest run with changes is kept, because it shows when the feed last updated.
    table: 'FeedRun',
    setting: 'KEEP_FEED_RUNS_DAYS',
    expired: (before) => sql`
      "createdAt" < ${before} and state in ('done', 'failed', 'discarded') and exists (
        select from "FeedRun" where "feedId" = old."feedId" and state = 'done' and "createdAt" > old."createdAt"
          and (added + updated + removed > 0 or old.state <> 'done' or old.added + old.updated + old.removed = 0))`,
  },
  { table: 'AuditEntry', setting: 'KEEP_AUDIT_DAYS', expired: (before) => sql`at < ${before}` },
  { table: 'Fault', setting: 'KEEP_FAULTS_DAYS', expired: (before) => sql`at < ${before}` },
  {
    table: 'Incident',
    setting: 'KEEP_INCIDENTS_DAYS',
    expired: (before) => sql`"endedAt" < ${before}`,
  },
]

/** Goes through the table in ID order with one transaction per batch, so that locks are brief. */
async function applyRule({ table, expired, redact }: RetentionRule, before: Date): Promise<number> {
  const name = Prisma.raw(`"${table}"`)
  let count = 0
  let batch: string[] = []
  do {
    const rest = batch.length > 0 ? sql`id > ${batch.at(-1)}` : sql`true`
    batch = await db.$transaction(async (tx) => {
      const rows = await tx.$queryRaw<{ id: string }[]>`
        select id from ${name} old where ${rest} and ${expired(before)}
        order by id limit ${RETENTION_BATCH_SIZE} for update of old skip locked`
      const ids = rows.map(({ id }) => id)
      if (redact) await redact(tx, ids)
      else await tx.$executeRaw`delete from ${name} where id = any(${ids})`
      return ids
    })
    count += batch.length
  } while (batch.length === RETENTION_BATCH_SIZE)
  return count
}

export async function applyRetention(): Promise<void> {
  await db.session.deleteMany({ where: { expiresAt: { lt: new Date() } } })
  for (const rule of RULES) {
    const kept = settings()[rule.setting]
    const rows = kept > 0 ? await applyRule(rule, fromNow(-kept * DAY)) : 0
    if (rows > 0)
      logger.info({ table: rule.table, rows }, 'Removed records past their retention period')
  }
}
