import { pool, type Tx } from 'src/lib/db'
import { MINUTE } from 'src/lib/time'

import { deliveryStatusJob } from '../jobs'
import { MESSAGE_STATUS_GROUPS, TWILIO_STATUS_ORDER } from '../messageStatuses'

/** Holds the status of an outbound message from a Twilio callback, create response or poll. */
interface DeliveryStatusInput {
  /** Our ID finds the message when Twilio's SID is not stored yet. */
  id?: string
  sid: string
  status: string
  errorCode: number | null
  from?: string | null
  accountSid?: string
  /** Gives the time when the status was reached, if that was not just now. */
  at?: Date
}

const FIRST_POLL_DELAY_MS = MINUTE

const toSqlTextArray = (values: string[]): string => `'{${values.join(',')}}'::text[]`
const toRankSql = (status: string): string =>
  `array_position(${toSqlTextArray(TWILIO_STATUS_ORDER)}, ${status})`
const toIsDeliveredSql = (status: string): string =>
  `${status} = any(${toSqlTextArray(MESSAGE_STATUS_GROUPS.delivered)})`
const toIsFailedSql = (status: string): string =>
  `${status} = any(${toSqlTextArray(MESSAGE_STATUS_GROUPS.failed)})`

// The highest status and the lowest error code win, so neither order nor repetition matters. The
// lowest wins because Twilio's code for "no reason given" is above the codes that give one.
const RECORD_STATUS_SQL = `
  with old as (
    select id, status, sid is null as first from "Message"
    where id = coalesce((select id from "Message" where sid = $2), $1) and purpose <> 'inbound'
    for no key update
  ), new_event as (
    insert into "MessageEvent" ("messageId", status, "errorCode", at)
    select id, $3::text, coalesce($5::int, 0), $8::timestamptz from old
    on conflict do nothing returning 1
  ), changed as (
    update "Message" m set
      status = case when first or ${toRankSql('$4::text')} > ${toRankSql('old.status')} then $4 else old.status end,
      "errorCode" = case
        when ${toIsDeliveredSql('$4')} or ${toIsDeliveredSql('old.status')} then null
        when first then $5 else least(m."errorCode", $5) end,
      reason = null,
      sid = coalesce(m.sid, $2),
      "from" = coalesce(m."from", $6),
      "accountSid" = coalesce(m."accountSid", $7),
      "sentAt" = coalesce(m."sentAt", $8),
      "deliveredAt" = coalesce(m."deliveredAt", case when ${toIsDeliveredSql('$4')} then $8 end),
      "checkAt" = case when first then $8 + interval '${FIRST_POLL_DELAY_MS} milliseconds' else m."checkAt" end,
      "updatedAt" = $9
    from old, new_event where m.id = old.id
    returning m.status
  )
  select old.id, send."correlationId",
    case when changed.status is not null
      and (${toIsFailedSql('changed.status')} or ${toIsFailedSql('old.status')} or send.state <> 'done'
        or old.status = 'unknown')
    then (graphile_worker.add_job(
      '${deliveryStatusJob.name}',
      json_build_object(
        'payload', json_build_object('messageId', old.id), 'correlationId', send."correlationId"),
      run_at => $9, max_attempts => ${deliveryStatusJob.maxAttempts})).id
    end as job
  from old left join changed on true left join "Send" send on send.id = old.id`

function toSqlParameters({
  id,
  sid,
  status,
  errorCode,
  from,
  accountSid,
  at,
}: DeliveryStatusInput): unknown[] {
  const now = new Date()
  // An unrecognized status goes into the history, and proves only that Twilio has the message.
  const ranked = TWILIO_STATUS_ORDER.includes(status) ? status : TWILIO_STATUS_ORDER[0]
  return [id, sid, status, ranked, errorCode, from, accountSid, at ?? now, now].map(
    (value) => value ?? null
  )
}

/**
 * Stores the status, its history and any job that must act on it, in one prepared statement.
 * Returns null if the message is not one we sent.
 */
export async function recordDeliveryStatus(
  report: DeliveryStatusInput
): Promise<{ id: string; correlationId: string | null } | null> {
  const query = { name: 'record-report', text: RECORD_STATUS_SQL, values: toSqlParameters(report) }
  return (await pool.query(query)).rows[0] ?? null
}

export async function recordDeliveryStatusInTransaction(
  tx: Tx,
  report: DeliveryStatusInput
): Promise<void> {
  await tx.$executeRawUnsafe(RECORD_STATUS_SQL, ...toSqlParameters(report))
}
