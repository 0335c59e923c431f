import type { Prisma } from '@prisma/client'

import type { SendChannel, SendPlan, SendResult } from 'src/domain/outbox'
import { decrypt } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { fromNow, SECOND } from 'src/lib/time'
import type {
  CalendarProvider,
  EventText,
  EventTimes,
  RemoteEvent,
} from 'src/providers/calendar/provider'

import {
  CALENDAR_SETTINGS_LINK,
  getCalendarServiceName,
  withCalendarProvider,
} from '../connections/credentials'

import {
  CALENDAR_CHANNEL,
  hasSameTimes,
  listPlacementWrites,
  lockOwnEvent,
  planCalendarWrites,
} from './placements'

const INCLUDE_PLACEMENT = {
  placement: { include: { event: true, calendar: { include: { connection: true } } } },
} as const

type WriteWithPlacement = Prisma.CalendarWriteGetPayload<{ include: typeof INCLUDE_PLACEMENT }>

const loadWrite = (tx: Tx, id: string): Promise<WriteWithPlacement> =>
  tx.calendarWrite.findUniqueOrThrow({ where: { id }, include: INCLUDE_PLACEMENT })

const isReplaced = ({ version, placement }: WriteWithPlacement): boolean =>
  version < placement.version

const toDesiredEvent = ({ placement: { event } }: WriteWithPlacement): EventText & EventTimes => ({
  ...event,
  description: decrypt(event.description),
})

const callProvider = <Result>(
  write: WriteWithPlacement,
  work: (provider: CalendarProvider) => Promise<Result>
): Promise<Result> => withCalendarProvider(write.placement.calendar.connection, work)

const findRemoteEvent = (write: WriteWithPlacement): Promise<RemoteEvent | null> =>
  callProvider(write, (provider) => provider.findEvent(write.placement.calendar, write.placement))

const toWrittenResult = (
  { placementKey: key }: WriteWithPlacement,
  { id: externalId }: RemoteEvent
): SendResult => ({
  record: (tx) => tx.eventPlacement.update({ where: { key }, data: { externalId } }),
})

const markPlacementGone = (
  tx: Tx,
  { placementKey: key, version }: WriteWithPlacement
): Promise<unknown> =>
  tx.eventPlacement.updateMany({ where: { key, version }, data: { state: 'gone' } })

const toRemovedResult = (write: WriteWithPlacement): SendResult => ({
  record: (tx) => markPlacementGone(tx, write),
})

const ADDING_AGAIN_REASON = 'The event had been deleted, so it is being added again.'

async function addEventAgain(tx: Tx, write: WriteWithPlacement): Promise<void> {
  await lockOwnEvent(tx, write.placement.subject)
  await markPlacementGone(tx, write)
  await planCalendarWrites(tx, write.placement.subject)
}

async function updateRemoteEvent(
  write: WriteWithPlacement,
  event: RemoteEvent
): Promise<SendResult> {
  const desired = toDesiredEvent(write)
  // A text-only update leaves the times alone, so it cannot undo a move by the agent.
  const times = write.action !== 'update' && !hasSameTimes(event, desired) ? desired : undefined
  const text = write.writesText ? desired : undefined
  if (times || text) {
    await callProvider(write, (provider) =>
      provider.updateEvent(write.placement.calendar, event, { times, text })
    )
  }
  return toWrittenResult(write, event)
}

async function createRemoteEvent(write: WriteWithPlacement): Promise<SendResult> {
  const { calendar, key } = write.placement
  const desired = toDesiredEvent(write)
  const event = await callProvider(write, (provider) =>
    provider.createEvent(calendar, key, desired)
  )
  if (!event) return { record: (tx) => addEventAgain(tx, write), detail: ADDING_AGAIN_REASON }
  // The provider may return the event of an earlier attempt that succeeded after all.
  return hasSameTimes(event, desired) && write.version === 1
    ? toWrittenResult(write, event)
    : updateRemoteEvent(write, event)
}

async function deleteRemoteEvent(
  write: WriteWithPlacement,
  event: RemoteEvent | null
): Promise<SendResult> {
  if (event)
    await callProvider(write, (provider) =>
      provider.deleteEvent(write.placement.calendar, event.id)
    )
  return toRemovedResult(write)
}

async function prepareWrite(write: WriteWithPlacement): Promise<SendPlan> {
  if (isReplaced(write)) return { drop: 'A later change replaced it.' }
  if (write.placement.calendar.connection.disconnectedAt)
    return { drop: 'The calendar was disconnected.' }
  const others = (await listPlacementWrites(db, write.placementKey)).filter(
    ({ id }) => id !== write.id
  )
  if (others.some(({ send }) => send.claim || send.state === 'verifying')) {
    return { waitUntil: fromNow(SECOND), reason: 'An earlier change is still being sent.' }
  }

  const event = await findRemoteEvent(write)
  if (write.action === 'remove') return { call: () => deleteRemoteEvent(write, event) }
  if (event) return { call: () => updateRemoteEvent(write, event) }
  if (!write.placement.externalId) return { call: () => createRemoteEvent(write) }
  await db.$transaction((tx) => addEventAgain(tx, write))
  return { drop: ADDING_AGAIN_REASON }
}

/** Every write reads the event first, so it is safe to repeat and never ends as unknown. */
export const calendarChannel: SendChannel = {
  name: CALENDAR_CHANNEL,
  // These attempts outlast a one-day outage without anyone having to act.
  maxAttempts: 40,

  prepare: async ({ id }) => prepareWrite(await loadWrite(db, id)),

  async verify({ id }) {
    const write = await loadWrite(db, id)
    const event = await findRemoteEvent(write).catch(() => undefined)
    if (write.action === 'remove') return event === null ? toRemovedResult(write) : 'not_performed'
    // Matching times prove that a create or a move succeeded, but not a text update.
    const provable = write.version === 1 || !write.writesText
    const succeeded =
      event && provable && !isReplaced(write) && hasSameTimes(event, toDesiredEvent(write))
    return succeeded ? toWrittenResult(write, event) : 'not_performed'
  },

  async describe(tx, { id }) {
    const { action, placement } = await loadWrite(tx, id)
    const name = `${getCalendarServiceName(placement.calendar.connection)} event “${placement.event.title}”`
    return {
      name: action === 'remove' ? `Removing the ${name}` : name,
      link: CALENDAR_SETTINGS_LINK,
    }
  },

  // The send holds all the state, and `withCalendarProvider` marks a broken connection.
  onChange: async () => undefined,
}
