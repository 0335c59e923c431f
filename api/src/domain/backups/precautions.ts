import type { Client } from 'pg'

import { CALENDAR_CHANNEL } from 'src/domain/calendars/placements'

export interface Precautions {
  /** Texts, emails and posts that a person will be asked about. */
  doubtfulSends: number
  stoppedBulkTexts: number
}

/**
 * For a backup whose server may have gone on working: what has come due since may have gone out.
 * Work that the backup does not know of yet is caught by `domain/outbox/restored.ts`.
 */
export async function takePrecautions(client: Client): Promise<Precautions> {
  const now = new Date()
  await client.query('update "Installation" set "restoredAt" = $1, "resumedAt" = null', [now])

  // Stopped outright: nobody could decide about thousands of texts one by one.
  const { rows: stopped } = await client.query<{ subject: string }>(
    `update "BulkText" bulk set "stoppedAt" = $1
     where "stoppedAt" is null and "sendAt" <= $1 and (
       exists (select from "BulkRecipient" where "bulkTextId" = bulk.id and skipped is null and not queued)
       or exists (select from "Send" where subject = 'bulk:' || bulk.id and state in ('pending', 'held')))
     returning 'bulk:' || id as subject`,
    [now]
  )
  // A send that was being verified is among them: its check looks only at the call it knows of.
  const { rowCount } = await client.query(
    `update "Send" set "mayHaveGone" = true
     where channel <> $2 and coalesce(subject, '') <> all($3)
       and (state in ('held', 'sending', 'verifying') or (state = 'pending' and "dueAt" <= $1))`,
    [now, CALENDAR_CHANNEL, stopped.map(({ subject }) => subject)]
  )
  return { doubtfulSends: rowCount ?? 0, stoppedBulkTexts: stopped.length }
}

/** Holds all texts until Twilio has been asked for the replies, and so the STOPs, that came since. */
export async function catchUpFirst(client: Client): Promise<void> {
  await client.query(`update "InboundCursor" set "triedAt" = 'epoch'`)
}
