import { encrypt } from 'api/src/lib/crypto'
import { pool } from 'api/src/lib/db'

const MESSAGES_PER_THREAD = 10

/**
 * Adds messages `from` to `to` of a made-up year, in conversations of ten spread over the
 * agents. One in three is incoming, and one in fifty failed.
 */
export async function addHistory(agentIds: string[], from: number, to: number): Promise<void> {
  const conversations = `
    select 'thread-' || n as id, 'contact-' || n as contact, n,
      '+1555' || lpad(n::text, 7, '0') as phone, ($1::text[])[1 + n % cardinality($1::text[])] as agent,
      now() - (n::bigint * 7919 % 525600) * interval '1 minute' as at
    from generate_series($2::int, $3::int - 1) n`
  const values = [agentIds, from / MESSAGES_PER_THREAD, to / MESSAGES_PER_THREAD]
  await pool.query(
    `insert into "Contact" (id, "agentId", "firstName", "lastName", phone)
     select contact, agent, 'Client', 'Number ' || n, phone from (${conversations}) c`,
    values
  )
  await pool.query(
    `insert into "Thread" (id, phone, "agentId", "contactId", unread, "lastAt", "lastMessageId")
     select id, phone, agent, contact, (n < 200)::int, at, id || '-0' from (${conversations}) c`,
    values
  )
  await pool.query(
    `insert into "Message" (
       id, sid, purpose, "agentId", "contactId", "threadId", "to", "from", body, status, "errorCode",
       segments, "priceMicros", at, "createdAt", "sentAt", "deliveredAt")
     select id || '-' || i, 'SM' || md5(id || '-' || i), purpose::"MessagePurpose", agent, contact, id,
       phone, '+15005550006', $4, status, case when status = 'undelivered' then 30003 + n % 6 end,
       1, 12000, time, time, time,
       case when status = 'delivered' then time + (1 + (n + i) % 40) * interval '1 second' end
     from (${conversations}) c, generate_series(0, ${MESSAGES_PER_THREAD - 1}) i,
       lateral (select at - i * interval '1 hour' as time,
         case when i % 3 = 1 then 'inbound'
           else (array['manual', 'confirmation', 'reminder', 'follow_up', 'bulk'])[1 + (n / 7 + i) % 5]
         end as purpose,
         case when i % 3 = 1 then 'received'
           when i = 0 and n / 10 % 5 = 0 then 'undelivered' else 'delivered' end as status) m`,
    [...values, encrypt('Your showing at 214 Lantern Way is confirmed for Monday at 2:00 PM CST.')]
  )
}

/** Adds texts that Twilio has accepted and not yet reported on. */
export async function addQueuedTexts(agentId: string, ids: string[]): Promise<void> {
  await pool.query(
    `with sends as (
       insert into "Send" (id, channel, key, state, "dueAt", "correlationId", "updatedAt")
       select id, 'text', id, 'done', now(), id, now() from unnest($2::text[]) id)
     insert into "Message" (id, sid, purpose, "agentId", "to", body, status, segments, at, "sentAt")
     select id, 'SM' || id, 'confirmation', $1, '+15551234567', $3, 'queued', 1, now(), now()
     from unnest($2::text[]) id`,
    [agentId, ids, encrypt('See you at two.')]
  )
}
