import type { Prisma } from '@prisma/client'

import type { Channel, Performed, Plan } from 'src/domain/outbox/channel'
import { decrypt } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { fromNow, SECOND } from 'src/lib/time'
import type {
  CalendarProvider,
  EventText,
  EventTimes,
  RemoteEvent,
} from 'src/providers/calendar/provider'

import { serviceName, SETTINGS_LINK, withProvider } from './access'
import { CALENDAR_CHANNEL, isAt, lockOwnEvent, planWrites, writesOf } from './placements'

const DETAILS = {
  placement: { include: { event: true, calendar: { include: { connection: true } } } },
} as const

type Write = Prisma.CalendarWriteGetPayload<{ include: typeof DETAILS }>

const loadWrite = (tx: Tx, id: string): Promise<Write> =>
  tx.calendarWrite.findUniqueOrThrow({ where: { id }, include: DETAILS })

const isReplaced = ({ version, placement }: Write): boolean => version < placement.version

const wishOf = ({ placement: { event } }: Write): EventText & EventTimes => ({
  ...event,
  description: decrypt(event.description),
})

const ask = <Result>(
  write: Write,
  work: (provider: CalendarProvider) => Promise<Result>
): Promise<Result> => withProvider(write.placement.calendar.connection, work)

const find = (write: Write): Promise<RemoteEvent | null> =>
  ask(write, (provider) => provider.findEvent(write.placement.calendar, write.placement))

const written = ({ placementKey: key }: Write, { id: externalId }: RemoteEvent): Performed => ({
  record: (tx) => tx.eventPlacement.update({ where: { key }, data: { externalId } }),
})

const markGone = (tx: Tx, { placementKey: key, version }: Write): Promise<unknown> =>
  tx.eventPlacement.updateMany({ where: { key, version }, data: { state: 'gone' } })

const removed = (write: Write): Performed => ({ record: (tx) => markGone(tx, write) })

const ADDING_AGAIN = 'The event had been deleted, so it is being added again.'

async function addAgain(tx: Tx, write: Write): Promise<void> {
  await lockOwnEvent(tx, write.placement.subject)
  await markGone(tx, write)
  await planWrites(tx, write.placement.subject)
}

async function update(write: Write, event: RemoteEvent): Promise<Performed> {
  const desired = wishOf(write)
  // A text-only update leaves the times alone, so it cannot undo a move by the agent.
  const times = write.action !== 'update' && !isAt(event, desired) ? desired : undefined
  const text = write.writesText ? desired : undefined
  if (times || text) {
    await ask(write, (provider) =>
      provider.updateEvent(write.placement.calendar, event, { times, text })
    )
  }
  return written(write, event)
}

async function create(write: Write): Promise<Performed> {
  const { calendar, key } = write.placement
  const desired = wishOf(write)
  const event = await ask(write, (provider) => provider.createEvent(calendar, key, desired))
  if (!event) return { record: (tx) => addAgain(tx, write), detail: ADDING_AGAIN }
  // The provider may return the event of an earlier attempt that succeeded after all.
  return isAt(event, desired) && write.version === 1 ? written(write, event) : update(write, event)
}

async function remove(write: Write, event: RemoteEvent | null): Promise<Performed> {
  if (event)
    await ask(write, (provider) => provider.deleteEvent(write.placement.calendar, event.id))
  return removed(write)
}

async function prepare(write: Write): Promise<Plan> {
  if (isReplaced(write)) return { drop: 'A later change replaced it.' }
  if (write.placement.calendar.connection.disconnectedAt)
    return { drop: 'The calendar was disconnected.' }
  const others = (await writesOf(db, write.placementKey)).filter(({ id }) => id !== write.id)
  if (others.some(({ send }) => send.claim || send.state === 'verifying')) {
    return { waitUntil: fromNow(SECOND), reason: 'An earlier change is still being sent.' }
  }

  const event = await find(write)
  if (write.action === 'remove') return { call: () => remove(write, event) }
  if (event) return { call: () => update(write, event) }
  if (!write.placement.externalId) return { call: () => create(write) }
  await db.$transaction((tx) => addAgain(tx, write))
  return { drop: ADDING_AGAIN }
}

/** Every write reads the event first, so it is safe to repeat and never ends as unknown. */
export const calendarChannel: Channel = {
  name: CALENDAR_CHANNEL,
  // These attempts outlast a one-day outage without anyone having to act.
  maxAttempts: 40,

  prepare: async ({ id }) => prepare(await loadWrite(db, id)),

  async verify({ id }) {
    const write = await loadWrite(db, id)
    const event = await find(write).catch(() => undefined)
    if (write.action === 'remove') return event === null ? removed(write) : 'not_performed'
    // Matching times prove that a create or a move succeeded, but not a text update.
    const provable = write.version === 1 || !write.writesText
    const succeeded = event && provable && !isReplaced(write) && isAt(event, wishOf(write))
    return succeeded ? written(write, event) : 'not_performed'
  },

  async describe(tx, { id }) {
    const { action, placement } = await loadWrite(tx, id)
    const name = `${serviceName(placement.calendar.connection)} event “${placement.event.title}”`
    return { name: action === 'remove' ? `Removing the ${name}` : name, link: SETTINGS_LINK }
  },

  // The send holds all the state, and `withProvider` marks a broken connection.
  onChange: async () => undefined,
}
