// This file makes a database usable with a new ENCRYPTION_KEY after the old one is lost.
import type { Client } from 'pg'

import { computeKeyCheck } from 'src/domain/accounts'
import { signManageToken } from 'src/domain/showings'
import { encrypt, sha256 } from 'src/lib/crypto'

import { quoteIdentifiers } from './connection'

const LOST_TEXT = '(lost with the encryption key)'

/** Every provider rejects this token, so the user gets the usual request to reconnect. */
const INVALID_TOKEN = 'lost'

/** Lists every encrypted column, with the placeholder that replaces its content. */
export const ENCRYPTED_COLUMNS: Record<string, Record<string, string | null>> = {
  AgentSender: { authToken: INVALID_TOKEN },
  BulkText: { wording: LOST_TEXT },
  CalendarConnection: { accessToken: null, refreshToken: INVALID_TOKEN },
  Email: { subject: LOST_TEXT, text: LOST_TEXT },
  Feed: { connection: JSON.stringify({ url: 'https://enter-the-address-again.invalid/' }) },
  Feedback: { comment: null },
  FollowUp: { body: null },
  Message: { body: LOST_TEXT },
  OwnEvent: { description: LOST_TEXT },
  Property: { accessNotes: null },
  SocialAccount: { accessToken: INVALID_TOKEN, refreshToken: null },
  SocialOffer: { destinations: '[]' },
}

const CANCEL_REASON = 'Its content was lost with the encryption key.'

/** Cancels unsent messages, so that no send, retry or fallback goes out with a placeholder. */
async function cancelUnsentMessages(client: Client, now: Date): Promise<void> {
  await client.query(
    `with dropped as (
       update "Send" set state = 'dropped', reason = $1, claim = null, "claimedUntil" = null
       where channel in ('text', 'email') and state not in ('done', 'dropped') returning id
     ), closed as (
       update "AttentionItem" set "resolvedAt" = $2
       where "resolvedAt" is null and key in (select 'send:' || id from dropped))
     update "Message" set status = 'canceled', reason = $1
     where status = 'pending' and id in (select id from dropped)`,
    [CANCEL_REASON, now]
  )
  await client.query(
    `update "BulkText" bulk set "stoppedAt" = $1 where "stoppedAt" is null and exists (
       select from "BulkRecipient" where "bulkTextId" = bulk.id and skipped is null and not queued)`,
    [now]
  )
  await client.query(`
    update "FollowUp" set status = 'canceled', cause = 'by_agent'
    where body is not null and status <> 'sent'`)
}

/** Updates the stored hashes, because later texts derive a showing's link from the new key. */
async function rehashShowingLinks(client: Client, now: Date): Promise<void> {
  const { rows } = await client.query('select id from "Showing" where "endsAt" > $1', [now])
  for (const { id } of rows) {
    const hash = sha256(signManageToken(id))
    await client.query('update "Showing" set "manageTokenHash" = $2 where id = $1', [id, hash])
  }
}

export async function discardEncryptedData(client: Client): Promise<void> {
  const now = new Date()
  await cancelUnsentMessages(client, now)
  for (const [table, columns] of Object.entries(ENCRYPTED_COLUMNS)) {
    for (const [name, placeholder] of Object.entries(columns)) {
      const column = quoteIdentifiers([name])
      const expiry = table === 'Message' ? ', "expiresAt" = at' : ''
      await client.query(
        `update ${quoteIdentifiers([table])} set ${column} = $1 ${expiry} where ${column} is not null`,
        [placeholder && encrypt(placeholder)]
      )
    }
  }
  await rehashShowingLinks(client, now)
  // Feeds are paused until their addresses are entered again. Calendar notifications must be
  // renewed, because their tokens were signed with the old key.
  await client.query(`
    update "Feed" set "everyMinutes" = null, "nextRunAt" = null where connection is not null;
    update "Calendar" set "watchExpiresAt" = 'epoch' where "watchId" is not null`)
  await client.query('update "Installation" set "keyCheck" = $1', [computeKeyCheck()])
}
