import type { ShowingStatus } from '@prisma/client'
import { z } from 'zod'

import { outsideEvents } from 'src/domain/calendars/busy'
import { checkedRange } from 'src/domain/scheduling/availability'
import * as booking from 'src/domain/scheduling/booking'
import { manageToken, manageUrl } from 'src/domain/scheduling/links'
import * as move from 'src/domain/scheduling/move'
import { ownProperty } from 'src/domain/scheduling/properties'
import { waitingFor } from 'src/domain/scheduling/requestTimes'
import { confirmRequest, declineRequest, setOutcome } from 'src/domain/scheduling/settle'
import {
  AT_PROPERTY,
  findShowing,
  ownedBy,
  requireShowing,
  type ShowingAt,
} from 'src/domain/scheduling/showing'
import { type TimelineEntry, timelineOf } from 'src/domain/scheduling/timeline'
import { ownerFilter } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import { line, optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { agentName, type Parent } from 'src/server/resolvers'

type Id = { id: string }

interface ShowingsArgs extends PageArgs {
  from?: Date | null
  to?: Date | null
  propertyId?: string | null
  status?: ShowingStatus[] | null
  newestFirst?: boolean | null
}

const bookingInput = z.object({
  ...booking.bookingFields,
  startsAt: z.date(),
  override: z.boolean().nullish(),
})

async function changeOwn(id: string, change: (tx: Tx) => Promise<ShowingAt>): Promise<ShowingAt> {
  await requireShowing(ownedBy(actor(), id))
  return db.$transaction(change)
}

export const showing = ({ id }: Id): Promise<ShowingAt | null> => findShowing(ownedBy(actor(), id))

export const showings = (args: ShowingsArgs): Promise<Page<ShowingAt>> =>
  paginate(args, (window) =>
    db.showing.findMany({
      where: {
        agentId: ownerFilter(actor()),
        propertyId: args.propertyId ?? undefined,
        status: { in: args.status ?? undefined },
        endsAt: { gt: args.from ?? undefined },
        startsAt: { lt: args.to ?? undefined },
      },
      orderBy: [{ startsAt: args.newestFirst ? 'desc' : 'asc' }, { id: 'asc' }],
      include: AT_PROPERTY,
      ...window,
    })
  )

export const requestCount = (): Promise<number> =>
  db.showing.count({ where: { agentId: ownerFilter(actor()), status: 'requested' } })

export async function agenda(args: {
  from: Date
  to: Date
  agentId?: string | null
}): Promise<{ showings: ShowingAt[]; outsideEvents: object[] }> {
  const span = checkedRange(args.from, args.to)
  const agentId = ownerFilter(actor()) ?? args.agentId ?? actor().id
  const outside = await outsideEvents(agentId, span)
  return {
    showings: await db.showing.findMany({
      where: {
        agentId,
        status: { notIn: ['declined', 'canceled'] },
        endsAt: { gt: args.from },
        startsAt: { lt: args.to },
      },
      orderBy: { startsAt: 'asc' },
      include: AT_PROPERTY,
    }),
    // An admin may see that a colleague is busy, but not with what.
    outsideEvents: agentId === actor().id ? outside : outside.map((e) => ({ ...e, title: null })),
  }
}

export async function bookShowing({ input }: { input: object }): Promise<ShowingAt> {
  const checked = validate(bookingInput, input)
  await ownProperty(actor(), checked.propertyId)
  return booking.bookShowing(checked, { kind: 'agent', actor: actor() })
}

export async function moveShowing(
  args: Id & { startsAt: Date; override?: boolean | null }
): Promise<ShowingAt> {
  const found = await requireShowing(ownedBy(actor(), args.id))
  return move.moveShowing(found, args.startsAt, 'agent', Boolean(args.override))
}

export const cancelShowing = ({
  id,
  reason,
}: Id & { reason?: string | null }): Promise<ShowingAt> =>
  changeOwn(id, (tx) => declineRequest(tx, id, validate(optional(line(200)), reason, 'reason')))

export const confirmShowing = ({ id }: Id): Promise<ShowingAt> =>
  changeOwn(id, (tx) => confirmRequest(tx, id))

export const setShowingOutcome = (args: Id & { outcome: ShowingStatus }): Promise<ShowingAt> =>
  changeOwn(args.id, (tx) => setOutcome(tx, args.id, args.outcome))

type Of = Parent<ShowingAt>

export const Showing = {
  agentName,
  address: (_: unknown, { root }: Of): string => root.property.address,
  timeZone: (_: unknown, { root }: Of): string => root.property.timeZone,
  waitingFor: (_: unknown, { root }: Of): string | null => waitingFor(root),
  manageToken: (_: unknown, { root }: Of): string => manageToken(root.id),
  manageUrl: (_: unknown, { root }: Of): string => manageUrl(root.id),
  timeline: (_: unknown, { root }: Of): Promise<TimelineEntry[]> => timelineOf(root),
}
