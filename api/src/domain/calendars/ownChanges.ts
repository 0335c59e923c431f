import type { Calendar, EventPlacement, Prisma } from '@prisma/client'

import { ACTIVE } from 'src/domain/outbox/sends'
import { db, type Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'
import { fromNow, MINUTE, SECOND } from 'src/lib/time'
import type { RemoteEvent } from 'src/providers/calendar/provider'
import { ProviderError } from 'src/providers/failure'

import { withProvider } from './access'
import { ownEventChanged, ownEventDeleted } from './events'
import { isAt, lockOwnEvent, queueWrite, writesOf } from './placements'

export const checkOwnEventJob = defineJob<{ key: string }>(
  'checkOwnEvent',
  "Checking a showing's event"
)

const DETAILS = { calendar: { include: { connection: true } } } as const

type Placement = Prisma.EventPlacementGetPayload<{ include: typeof DETAILS }>
type Sighting = { event: RemoteEvent; calendarId: string }

const queueCheck = (tx: Tx, key: string, runAt?: Date): Promise<void> =>
  enqueue(tx, checkOwnEventJob, { key }, { key: `own-event:${key}`, runAt })

/**
 * Queues a check instead of acting, because the sync may have read the event before our latest
 * write finished.
 */
export async function suspectChanged(
  tx: Tx,
  events: RemoteEvent[],
  placements: Map<string, EventPlacement>
): Promise<void> {
  for (const event of events) {
    const placement = placements.get(event.id)
    if (!placement) continue
    const differs = event.status === 'canceled' || !isAt(event, placement)
    const needsCheck = placement.state === 'wanted' ? differs : event.end > Date.now()
    if (needsCheck) await queueCheck(tx, placement.key)
  }
}

export async function suspectDeleted(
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
async function search(placement: Placement): Promise<Sighting | null> {
  const { connection, connectionId, id } = placement.calendar
  const others =
    placement.state === 'wanted'
      ? await db.calendar.findMany({ where: { connectionId, canWrite: true, id: { not: id } } })
      : []
  return withProvider(connection, async (provider) => {
    for (const calendar of [placement.calendar, ...others]) {
      const event = await provider.findEvent(calendar, placement)
      if (event) return { event, calendarId: calendar.id }
    }
    return null
  })
}

async function report(tx: Tx, placement: Placement, found: Sighting | null): Promise<void> {
  const { key, subject } = placement
  const jobKey = { key: `own-event-news:${subject}` }
  if (!found) {
    await tx.eventPlacement.update({ where: { key }, data: { state: 'gone' } })
    await tx.ownEvent.update({ where: { subject }, data: { removed: true } })
    return enqueue(tx, ownEventDeleted, { subject }, jobKey)
  }
  const { event, calendarId } = found
  const [startsAt, endsAt] = [new Date(event.start), new Date(event.end)]
  await tx.eventPlacement.update({ where: { key }, data: { calendarId, startsAt, endsAt } })
  if (isAt(event, placement)) return
  const times = { startsAt: startsAt.toISOString(), endsAt: endsAt.toISOString() }
  await enqueue(tx, ownEventChanged, { subject, ...times }, jobKey)
}

/**
 * Detects whether the agent moved or deleted one of our events. It waits for our own writes to
 * finish, so any difference comes from the agent.
 */
export async function checkOwnEvent(key: string): Promise<void> {
  const placement = await db.eventPlacement.findUnique({ where: { key }, include: DETAILS })
  if (!placement) return
  const [{ send }] = await writesOf(db, key)
  if (ACTIVE.includes(send.state)) {
    return queueCheck(db, key, new Date(Math.max(+send.dueAt, Date.now()) + 2 * SECOND))
  }
  // After a failed write the calendar is known to differ, and the agent has been notified.
  if (placement.state !== 'gone' && send.state !== 'done') return

  let found: Sighting | null
  try {
    found = await search(placement)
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
    if (state === 'wanted') return report(tx, placement, found)
    // The event should not exist: a timed-out create arrived late, or a deletion was undone.
    if (found) await queueWrite(tx, placement, 'remove')
  })
}
