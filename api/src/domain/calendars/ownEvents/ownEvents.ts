import type { CalendarWriteAction } from '@prisma/client'

import { encrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'
import type { EventText, EventTimes } from 'src/providers/calendar/provider'

import { getCalendarServiceName } from '../connections/credentials'

import { lockOwnEvent, planCalendarWrites } from './placements'

interface OwnEventInput extends EventText, EventTimes {
  /** This has the form "showing:<id>", and is also the subject of the event's sends. */
  subject: string
  agentId: string
}

/** Creates or updates the event. If no calendar is connected, it is written once one is. */
export async function putOwnEvent(tx: Tx, event: OwnEventInput): Promise<void> {
  const { subject, agentId, title, location, startsAt, endsAt, timeZone } = event
  const description = encrypt(event.description)
  const data = { agentId, title, description, location, startsAt, endsAt, timeZone, removed: false }
  await lockOwnEvent(tx, subject)
  await tx.ownEvent.upsert({ where: { subject }, create: { subject, ...data }, update: data })
  await planCalendarWrites(tx, subject)
}

export async function removeOwnEvent(tx: Tx, subject: string): Promise<void> {
  await lockOwnEvent(tx, subject)
  const { count } = await tx.ownEvent.updateMany({ where: { subject }, data: { removed: true } })
  if (count > 0) await planCalendarWrites(tx, subject)
}

/** Returns the provider's ID if known, otherwise ours, or null if no calendar gets the event. */
export async function findEventId(tx: Tx, subject: string): Promise<string | null> {
  const placement = await tx.eventPlacement.findFirst({
    where: { subject },
    orderBy: [{ state: 'asc' }, { calendar: { receivesShowings: 'desc' } }],
  })
  return placement && (placement.externalId ?? placement.key)
}

/** Accepts any ID that `findEventId` has ever returned. */
export async function findEventSubject(tx: Tx, eventId: string): Promise<string | null> {
  const placement = await tx.eventPlacement.findFirst({
    where: { OR: [{ key: eventId }, { externalId: eventId }] },
  })
  return placement?.subject ?? null
}

const WRITE_LABELS: Record<CalendarWriteAction, { done: string; pending: string }> = {
  add: { done: 'Added to', pending: 'Adding to' },
  move: { done: 'Moved in', pending: 'Moving in' },
  update: { done: 'Updated in', pending: 'Updating in' },
  remove: { done: 'Removed from', pending: 'Removing from' },
}

/**
 * Returns timeline labels by send ID: "Added to Google Calendar" once done, and "Adding to Google
 * Calendar" otherwise. Sends of other channels are left out.
 */
export async function labelCalendarSends(
  tx: Tx,
  sends: { id: string; state: string }[]
): Promise<Map<string, string>> {
  const done = new Set(sends.filter(({ state }) => state === 'done').map(({ id }) => id))
  const writes = await tx.calendarWrite.findMany({
    where: { id: { in: sends.map(({ id }) => id) } },
    include: { placement: { include: { calendar: { include: { connection: true } } } } },
  })
  return new Map(
    writes.map(({ id, action, placement }) => {
      const verb = WRITE_LABELS[action][done.has(id) ? 'done' : 'pending']
      return [id, `${verb} ${getCalendarServiceName(placement.calendar.connection)}`]
    })
  )
}
