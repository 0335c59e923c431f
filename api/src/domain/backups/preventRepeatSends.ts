import type { Client } from 'pg'

import { CALENDAR_CHANNEL } from 'src/domain/calendars'

export interface RepeatPreventionCounts {
  /** Counts the texts, emails and posts that need a person's decision. */
  doubtfulSends: number
  stoppedBulkTexts: number
}

/**
 * Flags the sends that came due after the backup, because its server may have kept running and sent
 * them. Sends that are created after the restore are checked by the outbox.
 */
export async function preventRepeatSends(client: Client): Promise<RepeatPreventionCounts> {
  const now = new Date()
  await client.query('update "Installation" set "restoredAt" = $1, "resumedAt" = null', [now])

  // Bulk texts are stopped, because nobody could decide on thousands of texts one by one.
  const { rows: stopped } = await client.query<{ subject: string }>(
    `update "BulkText" bulk set "stoppedAt" = $1
     where "stoppedAt" is null and "sendAt" <= $1 and (
       exists (select from "BulkRecipient" where "bulkTextId" = bulk.id and skipped is null and not queued)
       or exists (select from "Send" where subject = 'bulk:' || bulk.id and state in ('pending', 'held')))
     returning 'bulk:' || id as subject`,
    [now]
  )
  // This includes sends being verified, because verification covers only the one known call.
  const { rowCount } = await client.query(
    `update "Send" set "mayHaveGone" = true
     where channel <> $2 and coalesce(subject, '') <> all($3)
       and (state in ('held', 'sending', 'verifying') or (state = 'pending' and "dueAt" <= $1))`,
    [now, CALENDAR_CHANNEL, stopped.map(({ subject }) => subject)]
  )
  return { doubtfulSends: rowCount ?? 0, stoppedBulkTexts: stopped.length }
}

/**
 * Pauses all texts until the replies since the backup, including STOPs, are fetched from Twilio.
 */
export async function pauseTextsUntilRepliesFetched(client: Client): Promise<void> {
  await client.query(`update "InboundCursor" set "triedAt" = 'epoch'`)
}
