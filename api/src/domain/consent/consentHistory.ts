import { type ConsentChange, type ConsentEvent, Prisma } from '@prisma/client'

import { type Actor, isAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'

const CHANGE_LABELS: Record<ConsentChange, string> = {
  granted: 'Agreed to texts',
  opted_out: 'Opted out',
  opted_in: 'Opted back in',
  paused: 'Automatic texts paused',
  resumed: 'Automatic texts resumed',
}

const SOURCE_LABELS: Record<string, string> = {
  agent: 'Recorded by an agent',
  api: 'Through the API',
  booking_page: 'On the booking page',
  erasure: 'When the contact was erased',
  keyword: 'By texting a keyword',
  open_house: 'At an open house',
  plain_language: 'In their own words',
  twilio: 'Reported by Twilio',
}

export const describeConsentChange = ({ change }: ConsentEvent): string => CHANGE_LABELS[change]

export const describeConsentSource = ({ source }: ConsentEvent): string =>
  SOURCE_LABELS[source] ?? source.replaceAll('_', ' ')

/**
 * Hides evidence from another agent's conversation or form. The consent itself applies to every
 * agent.
 */
export const redactConsentEvidence = (actor: Actor, event: ConsentEvent): ConsentEvent =>
  isAdmin(actor) || [event.agentId, event.byUserId].includes(actor.id)
    ? event
    : { ...event, wording: null, address: null, byUserId: null }

interface ConsentHistoryFilter {
  /** Matches part of a phone number. */
  search?: string | null
  change?: ConsentChange | null
}

export interface ConsentRecord extends ConsentEvent {
  contactName: string | null
  recordedBy: string | null
}

/** Lists consent changes, newest first. An agent sees only their own contacts and conversations. */
export async function listConsentHistory(
  actor: Actor,
  { search, change }: ConsentHistoryFilter,
  { take, after }: { take: number; after?: string | null }
): Promise<ConsentRecord[]> {
  const when = (wanted: unknown, condition: Prisma.Sql): Prisma.Sql =>
    wanted ? Prisma.sql`and ${condition}` : Prisma.empty
  const digits = search?.replace(/\D/g, '') || search
  const records = await db.$queryRaw<ConsentRecord[]>`
    select event.*, contact.name as "contactName", recorder.name as "recordedBy"
    from "ConsentEvent" event
    left join "User" recorder on recorder.id = event."byUserId"
    left join lateral (
      select id, nullif(concat_ws(' ', "firstName", "lastName"), '') as name from "Contact"
      where phone = event.phone ${when(!isAdmin(actor), Prisma.sql`"agentId" = ${actor.id}`)}
      order by name limit 1) contact on true
    where true
      ${when(!isAdmin(actor), Prisma.sql`(contact.id is not null or event."agentId" = ${actor.id})`)}
      ${when(digits, Prisma.sql`strpos(event.phone, ${digits}) > 0`)}
      ${when(change, Prisma.sql`event.change = ${change}::"ConsentChange"`)}
      ${when(after, Prisma.sql`(event.at, event.id) < (select at, id from "ConsentEvent" where id = ${after})`)}
    order by event.at desc, event.id desc limit ${take}`

  return records.map((record) => {
    const event = redactConsentEvidence(actor, record)
    return { ...record, ...event, recordedBy: event.byUserId && record.recordedBy }
  })
}
