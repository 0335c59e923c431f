import type {
  Calendar,
  CalendarWrite,
  CalendarWriteAction,
  EventPlacement,
  OwnEvent,
  Send,
} from '@prisma/client'

import { clearAttention } from 'src/domain/attention'
import { createSend, dropSends, toSendJobKey } from 'src/domain/outbox'
import { decrypt, sha256 } from 'src/lib/crypto'
import { takeLock, type Tx } from 'src/lib/db'
import type { Span } from 'src/lib/time'

import { toCalendarConnectionKey } from '../connections/credentials'

export const CALENDAR_CHANNEL = 'calendar'

type PlacementWithCalendar = EventPlacement & { calendar: Calendar }
type WriteWithSend = CalendarWrite & { send: Send }

/** The result uses only the characters that Google allows in IDs: 0-9 and a-v. */
export const deriveEventId = (subject: string): string => sha256(subject).slice(0, 32)

/** Take this lock before changing an event's desired state or its placements. */
export const lockOwnEvent = (tx: Tx, subject: string): Promise<void> =>
  takeLock(tx, `own-event:${subject}`)

export const hasSameTimes = (
  { start, end }: Span,
  times: { startsAt: Date; endsAt: Date }
): boolean => start === +times.startsAt && end === +times.endsAt

const hashEventText = ({ title, description, location }: OwnEvent): string =>
  sha256(JSON.stringify([title, decrypt(description), location]))

/** Returns the placement's writes, newest first. */
export async function listPlacementWrites(tx: Tx, placementKey: string): Promise<WriteWithSend[]> {
  const writes = await tx.calendarWrite.findMany({
    where: { placementKey },
    orderBy: { version: 'desc' },
  })
  const sends = await tx.send.findMany({ where: { id: { in: writes.map(({ id }) => id) } } })
  return writes.flatMap((write) =>
    sends.filter(({ id }) => id === write.id).map((send) => ({ ...write, send }))
  )
}

async function cancelWrites(tx: Tx, writes: WriteWithSend[], reason: string): Promise<void> {
  await dropSends(tx, { id: { in: writes.map(({ id }) => id) } }, reason)
  for (const { send } of writes)
    if (send.state === 'failed') await clearAttention(tx, toSendJobKey(send.id))
}

export async function queueCalendarWrite(
  tx: Tx,
  { key, subject, calendar }: PlacementWithCalendar,
  action: CalendarWriteAction,
  writesText = false
): Promise<void> {
  const { version } = await tx.eventPlacement.update({
    where: { key },
    data: { version: { increment: 1 }, state: action === 'remove' ? 'unwanted' : 'wanted' },
  })
  const { send } = await createSend(tx, {
    channel: CALENDAR_CHANNEL,
    key: `${key}:${version}`,
    ownerId: calendar.agentId,
    subject,
    connection: toCalendarConnectionKey(calendar.connectionId),
    wantedSince: null,
  })
  await tx.calendarWrite.create({
    data: { id: send.id, placementKey: key, version, action, writesText },
  })
}

async function addPlacement(
  tx: Tx,
  event: OwnEvent,
  calendar: Calendar,
  earlierCount: number
): Promise<void> {
  const { subject, startsAt, endsAt } = event
  // A deleted event's ID can never be reused, so each placement gets its own.
  const key = deriveEventId(earlierCount === 0 ? subject : `${subject}#${earlierCount}`)
  const placement = await tx.eventPlacement.create({
    data: {
      key,
      subject,
      calendarId: calendar.id,
      startsAt,
      endsAt,
      textHash: hashEventText(event),
    },
  })
  await queueCalendarWrite(tx, { ...placement, calendar }, 'add', true)
}

/** A write that replaces an unfinished one also does what that one was to do. */
async function updatePlacement(
  tx: Tx,
  event: OwnEvent,
  placement: PlacementWithCalendar
): Promise<void> {
  const writes = await listPlacementWrites(tx, placement.key)
  const unfinished = writes[0].send.state === 'done' ? null : writes[0]
  const { startsAt, endsAt } = event
  const textHash = hashEventText(event)
  const moved = !hasSameTimes({ start: +startsAt, end: +endsAt }, placement)
  const textChanged = textHash !== placement.textHash
  if (!moved && !textChanged && unfinished?.send.state !== 'dropped') return

  await cancelWrites(tx, writes, 'A later change replaced it.')
  await tx.eventPlacement.update({
    where: { key: placement.key },
    data: { startsAt, endsAt, textHash },
  })
  const change = moved || (unfinished && unfinished.action !== 'update') ? 'move' : 'update'
  const action = placement.externalId ? change : 'add'
  await queueCalendarWrite(tx, placement, action, textChanged || Boolean(unfinished?.writesText))
}

async function removePlacement(tx: Tx, placement: PlacementWithCalendar): Promise<void> {
  const writes = await listPlacementWrites(tx, placement.key)
  if (writes[0].action === 'remove' && writes[0].send.state !== 'dropped') return
  await cancelWrites(tx, writes, 'The event no longer belongs in this calendar.')

  // The writes are read again because no new call can start once they are canceled.
  const everCalled = (await listPlacementWrites(tx, placement.key)).some(
    ({ send }) => send.calledAt
  )
  if (everCalled) return queueCalendarWrite(tx, placement, 'remove')
  await tx.eventPlacement.update({ where: { key: placement.key }, data: { state: 'gone' } })
}

/**
 * Queues the writes that put the event, in its desired state, in the agent's showings calendar and
 * remove it from any other. A placement is the event's copy in one calendar.
 */
export async function planCalendarWrites(tx: Tx, subject: string): Promise<void> {
  await lockOwnEvent(tx, subject)
  const event = await tx.ownEvent.findUniqueOrThrow({ where: { subject } })
  const placements = await tx.eventPlacement.findMany({
    where: { subject },
    include: { calendar: { include: { connection: true } } },
  })
  const target = event.removed
    ? null
    : await tx.calendar.findFirst({ where: { agentId: event.agentId, receivesShowings: true } })
  const current = placements.find(
    ({ calendarId, state }) => calendarId === target?.id && state === 'wanted'
  )

  for (const placement of placements) {
    const reachable = !placement.calendar.connection.disconnectedAt
    if (placement !== current && placement.state !== 'gone' && reachable)
      await removePlacement(tx, placement)
  }
  if (current) await updatePlacement(tx, event, current)
  else if (target) await addPlacement(tx, event, target, placements.length)
}
