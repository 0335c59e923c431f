import type { Contact, Message, MessagePurpose } from '@prisma/client'

import {
  describeConsentChange,
  describeConsentSource,
  redactConsentEvidence,
} from 'src/domain/consent'
import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { type Page, type PageArgs, readPageSize } from 'src/lib/paging'
import { formatDateTime } from 'src/lib/time'

import { whereOwnOrShared } from './findContacts'

interface TimelineEntry {
  id: string
  kind: string
  at: Date
  title: string
  detail?: string | null
  /** Links to the entry's own page. */
  path?: string
  message?: Message
}

interface TimelineQuery {
  actor: Actor
  contact: Contact
  /** Returns the `findMany` arguments for one page, given the column that holds an entry's time. */
  toPageArgs(column: string): { where: object; orderBy: object[]; take: number }
}

type TimelineSource = (window: TimelineQuery) => Promise<TimelineEntry[]>

function parseCursor(cursor: string): { at: Date; id: string } {
  const [, time, id] = /^(\d{1,15}):(.+)$/.exec(cursor) ?? []
  if (!id) throw invalid('after', 'Use the nextCursor of the previous page.')
  return { at: new Date(Number(time)), id }
}

/** Merges the entries of all sources into one page, newest first. */
export async function loadContactTimeline(
  sources: TimelineSource[],
  { actor, contact, ...args }: { actor: Actor; contact: Contact } & PageArgs
): Promise<Page<TimelineEntry>> {
  const size = readPageSize(args)
  const cursor = args.after ? parseCursor(args.after) : null
  const toPageArgs: TimelineQuery['toPageArgs'] = (column) => ({
    where: cursor
      ? { OR: [{ [column]: { lt: cursor.at } }, { [column]: cursor.at, id: { lt: cursor.id } }] }
      : {},
    orderBy: [{ [column]: 'desc' }, { id: 'desc' }],
    take: size + 1,
  })
  const entries = (
    await Promise.all(sources.map((source) => source({ actor, contact, toPageArgs })))
  )
    .flat()
    .sort((a, b) => +b.at - +a.at || (a.id < b.id ? 1 : -1))
  const last = entries[size - 1]
  return {
    nodes: entries.slice(0, size),
    nextCursor: entries.length > size ? `${+last.at}:${last.id}` : null,
  }
}

const TEXT_TITLES: Record<MessagePurpose, string> = {
  inbound: 'Text received',
  manual: 'Text',
  confirmation: 'Confirmation',
  reminder: 'Reminder',
  follow_up: 'Follow-up',
  bulk: 'Bulk text',
  reply: 'Automatic reply',
  notice: 'Notice',
}

const loadTextEntries: TimelineSource = async ({ actor, contact, toPageArgs }) => {
  const { where, ...window } = toPageArgs('at')
  const { id: contactId, agentId, phone } = contact
  // Matching by thread also finds texts from before the person was a contact.
  const threads = phone ? await db.thread.findMany({ where: { phone, agentId } }) : []
  const ofContact = [{ contactId }, ...threads.map(({ id }) => ({ threadId: id }))]
  const messages = await db.message.findMany({
    where: { AND: [where, whereOwnOrShared(actor)], OR: ofContact, purpose: { not: 'notice' } },
    ...window,
  })
  return messages.map((message) => ({
    id: message.id,
    kind: 'text',
    at: message.at,
    title: TEXT_TITLES[message.purpose],
    path: `/messages/${message.id}`,
    message,
  }))
}

const loadConsentEntries: TimelineSource = async ({ actor, contact: { phone }, toPageArgs }) => {
  if (!phone) return []
  const { where, ...window } = toPageArgs('at')
  const events = await db.consentEvent.findMany({ where: { AND: where, phone }, ...window })
  return events.map((event) => ({
    id: event.id,
    kind: 'consent',
    at: event.at,
    title: describeConsentChange(event),
    detail: [describeConsentSource(event), redactConsentEvidence(actor, event).wording]
      .filter(Boolean)
      .join(': '),
  }))
}

const loadShowingEntries: TimelineSource = async ({ actor, contact, toPageArgs }) => {
  const { where, ...window } = toPageArgs('createdAt')
  const booked = await db.showing.findMany({
    where: { AND: where, contactId: contact.id, agentId: whereOwnedBy(actor) },
    include: { property: true },
    ...window,
  })
  return booked.map(({ id, createdAt, startsAt, status, property }) => ({
    id,
    kind: 'showing',
    at: createdAt,
    title: `Showing at ${property.address}`,
    detail: `${formatDateTime(startsAt, property.timeZone)}, ${status.replace('_', '-')}`,
    path: `/showings/${id}`,
  }))
}

export const TIMELINE_SOURCES: TimelineSource[] = [
  loadTextEntries,
  loadConsentEntries,
  loadShowingEntries,
]
