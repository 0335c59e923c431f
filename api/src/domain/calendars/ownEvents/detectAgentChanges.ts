import type { Calendar, EventPlacement, Prisma } from '@prisma/client'

import { ACTIVE_SEND_STATES } from 'src/domain/outbox'
import { db, type Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'
import { fromNow, MINUTE, SECOND } from 'src/lib/time'
import type { RemoteEvent } from 'src/providers/calendar/provider'
import { ProviderError } from 'src/providers/failure'

import { withCalendarProvider } from '../connections/credentials'
import { ownEventChangedJob, ownEventDeletedJob } from '../events'

import { hasSameTimes, listPlacementWrites, lockOwnEvent, queueCalendarWrite } from './placements'

export const checkOwnEventJob = defineJob<{ key: string }>(
  'checkOwnEvent',
  "Checking a showing's event"
)

const INCLUDE_CONNECTION = { calendar: { include: { connection: true } } } as const

type PlacementWithConnection = Prisma.EventPlacementGetPayload<{
  include: typeof INCLUDE_CONNECTION
}>
type FoundEvent = { event: RemoteEvent; calendarId: string }

const queueCheck = (tx: Tx, key: string, runAt?: Date): Promise<void> =>
  enqueue(tx, checkOwnEventJob, { key }, { key: `own-event:${key}`, runAt })

/**
 * Queues a check instead of acting, because the sync may have read the event before our latest
 * write finished.
 */
export async function queueChecksForChangedEvents(
  tx: Tx,
  events: RemoteEvent[],
  placements: Map<string, EventPlacement>
): Promise<void> {
  for (const event of events) {
    const placement = placements.get(event.id)
    if (!placement) continue
    const differs = event.status === 'canceled' || !hasSameTimes(event, placement)
    const needsCheck = placement.state === 'wanted' ? differs : event.end > Date.now()
    if (needsCheck) await queueCheck(tx, placement.key)
  }
}

export async function queueChecksForDeletedEvents(
  tx: Tx,
  { id: calendarId }: Calendar,
  where: Prisma.EventPlacementWhereInput
): Promise<void> {
  const placements = await tx.eventPlacement.findMany({
    where: { AND: where, calendarId, state: 'wanted', endsAt: { gt: new Date() } },
  })
  for (const { key } of placements) await queueCheck(tx, key)
}

/**
 * Also searches the account's other calendars. An event dragged to one of them looks deleted, but
 * must not cancel the showing.
 */
async function findEventInAccount(placement: PlacementWithConnection): Promise<FoundEvent | null> {
  const { connection, connectionId, id } = placement.calendar
  const others =
    placement.state === 'wanted'
      ? await db.calendar.findMany({ where: { connectionId, canWrite: true, id: { not: id } } })
      : []
  return withCalendarProvider(connection, async (provider) => {
    for (const calendar of [placement.calendar, ...others]) {
      const event = await provider.findEvent(calendar, placement)
      if (event) return { event, calendarId: calendar.id }
    }
    return null
  })
}

async function recordAgentChange(
  tx: Tx,
  placement: PlacementWithConnection,
  found: FoundEvent | null
): Promise<void> {
  const { key, subject } = placement
  const jobKey = { key: `own-event-news:${subject}` }
  if (!found) {
    await tx.eventPlacement.update({ where: { key }, data: { state: 'gone' } })
    await tx.ownEvent.update({ where: { subject }, data: { removed: true } })
    return enqueue(tx, ownEventDeletedJob, { subject }, jobKey)
  }
  const { event, calendarId } = found
  const [startsAt, endsAt] = [new Date(event.start), new Date(event.end)]
  await tx.eventPlacement.update({ where: { key }, data: { calendarId, startsAt, endsAt } })
  if (hasSameTimes(event, placement)) return
  const times = { startsAt: startsAt.toISOString(), endsAt: endsAt.toISOString() }
  await enqueue(tx, ownEventChangedJob, { subject, ...times }, jobKey)
}

/**
 * Detects whether the agent moved or deleted one of our events. It waits for our own writes to
 * finish, so any difference comes from the agent.
 */
export async function checkOwnEvent(key: string): Promise<void> {
  const placement = await db.eventPlacement.findUnique({
    where: { key },
    include: INCLUDE_CONNECTION,
  })
  if (!placement) return
  const [{ send }] = await listPlacementWrites(db, key)
  if (ACTIVE_SEND_STATES.includes(send.state)) {
    return queueCheck(db, key, new Date(Math.max(+send.dueAt, Date.now()) + 2 * SECOND))
  }
  // After a failed write the calendar is known to differ, and the agent has been notified.
  if (placement.state !== 'gone' && send.state !== 'done') return

  let found: FoundEvent | null
  try {
    found = await findEventInAccount(placement)
  } catch (error) {
    if (!(error instanceof ProviderError) || error.kind === 'terminal') throw error
    // Reconnecting triggers a full sync, which queues this check again.
    return error.kind === 'reconnect' ? undefined : queueCheck(db, key, fromNow(MINUTE))
  }

  await db.$transaction(async (tx) => {
    await lockOwnEvent(tx, placement.subject)
    const { version, state, startsAt, endsAt } = placement
    const unchanged = await tx.eventPlacement.count({
      where: { key, version, state, startsAt, endsAt },
    })
    if (!unchanged) return queueCheck(tx, key)
    if (state === 'wanted') return recordAgentChange(tx, placement, found)
    // The event should not exist: a timed-out create arrived late, or a deletion was undone.
    if (found) await queueCalendarWrite(tx, placement, 'remove')
  })
}
