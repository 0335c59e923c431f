// This file makes a database usable with a new ENCRYPTION_KEY after the old one is lost.
import type { Client } from 'pg'

import { keyCheck } from 'src/domain/accounts/installation'
import { manageToken } from 'src/domain/scheduling/links'
import { encrypt, sha256 } from 'src/lib/crypto'

import { quoted } from './session'

const LOST = '(lost with the encryption key)'

/** Every provider rejects this token, so the user gets the usual request to reconnect. */
const NO_TOKEN = 'lost'

/** Lists every encrypted column, with the placeholder that replaces its content. */
export const ENCRYPTED_COLUMNS: Record<string, Record<string, string | null>> = {
  AgentSender: { authToken: NO_TOKEN },
  BulkText: { wording: LOST },
  CalendarConnection: { accessToken: null, refreshToken: NO_TOKEN },
  Email: { subject: LOST, text: LOST },
  Feed: { connection: JSON.stringify({ url: 'https://enter-the-address-again.invalid/' }) },
  Feedback: { comment: null },
  FollowUp: { body: null },
  Message: { body: LOST },
  OwnEvent: { description: LOST },
  Property: { accessNotes: null },
  SocialAccount: { accessToken: NO_TOKEN, refreshToken: null },
  SocialOffer: { destinations: '[]' },
}

const REASON = 'Its content was lost with the encryption key.'

/** Cancels unsent messages, so that no send, retry or fallback goes out with a placeholder. */
async function withdrawUnsent(client: Client, now: Date): Promise<void> {
  await client.query(
    `with dropped as (
       update "Send" set state = 'dropped', reason = $1, claim = null, "claimedUntil" = null
       where channel in ('text', 'email') and state not in ('done', 'dropped') returning id
     ), closed as (
       update "AttentionItem" set "resolvedAt" = $2
       where "resolvedAt" is null and key in (select 'send:' || id from dropped))
     update "Message" set status = 'canceled', reason = $1
     where status = 'pending' and id in (select id from dropped)`,
    [REASON, now]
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
async function renewLinks(client: Client, now: Date): Promise<void> {
  const { rows } = await client.query('select id from "Showing" where "endsAt" > $1', [now])
  for (const { id } of rows) {
    const hash = sha256(manageToken(id))
    await client.query('update "Showing" set "manageTokenHash" = $2 where id = $1', [id, hash])
  }
}

export async function giveUpEncrypted(client: Client): Promise<void> {
  const now = new Date()
  await withdrawUnsent(client, now)
  for (const [table, columns] of Object.entries(ENCRYPTED_COLUMNS)) {
    for (const [name, placeholder] of Object.entries(columns)) {
      const column = quoted([name])
      const expiry = table === 'Message' ? ', "expiresAt" = at' : ''
      await client.query(
        `update ${quoted([table])} set ${column} = $1 ${expiry} where ${column} is not null`,
        [placeholder && encrypt(placeholder)]
      )
    }
  }
  await renewLinks(client, now)
  // Feeds are paused until their addresses are entered again. Calendar notifications must be
  // renewed, because their tokens were signed with the old key.
  await client.query(`
    update "Feed" set "everyMinutes" = null, "nextRunAt" = null where connection is not null;
    update "Calendar" set "watchExpiresAt" = 'epoch' where "watchId" is not null`)
  await client.query('update "Installation" set "keyCheck" = $1', [keyCheck()])
}
