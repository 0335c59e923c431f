import type { MutationResolvers, QueryResolvers, ShowingRelationResolvers } from 'types/graphql'
import { z } from 'zod'

import { listBusyEvents } from 'src/domain/calendars/api'
import { requireOwnProperty } from 'src/domain/properties/api'
import {
  bookingFields,
  bookShowing as bookNewShowing,
  cancelOwnShowing,
  confirmOwnShowing,
  describeRequestWait,
  findShowing,
  INCLUDE_PROPERTY,
  loadShowingTimeline,
  manageToken,
  manageUrl,
  moveShowing as moveShowingTo,
  requireShowing,
  setOwnShowingOutcome,
  validateDateRange,
  whereOwnShowing,
} from 'src/domain/showings/api'
import { currentActor } from 'src/http/graphql/context'
import { agentName, type Complete } from 'src/http/graphql/resolvers'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { validate } from 'src/lib/validation'

const bookingInput = z.object({
  ...bookingFields,
  startsAt: z.date(),
  override: z.boolean().nullish(),
})

export const showing: QueryResolvers['showing'] = ({ id }) =>
  findShowing(whereOwnShowing(currentActor(), id))

export const showings: QueryResolvers['showings'] = (args) =>
  paginate(args, (window) =>
    db.showing.findMany({
      where: {
        agentId: ownerFilter(currentActor()),
        propertyId: args.propertyId ?? undefined,
        status: { in: args.status ?? undefined },
        endsAt: { gt: args.from ?? undefined },
        startsAt: { lt: args.to ?? undefined },
      },
      orderBy: [{ startsAt: args.newestFirst ? 'desc' : 'asc' }, { id: 'asc' }],
      include: INCLUDE_PROPERTY,
      ...window,
    })
  )

export const requestCount: QueryResolvers['requestCount'] = () =>
  db.showing.count({ where: { agentId: ownerFilter(currentActor()), status: 'requested' } })

export const agenda: QueryResolvers['agenda'] = async (args) => {
  const span = validateDateRange(args.from, args.to)
  const agentId = ownerFilter(currentActor()) ?? args.agentId ?? currentActor().id
  const outside = await listBusyEvents(agentId, span)
  return {
    showings: await db.showing.findMany({
      where: {
        agentId,
        status: { notIn: ['declined', 'canceled'] },
        endsAt: { gt: args.from },
        startsAt: { lt: args.to },
      },
      orderBy: { startsAt: 'asc' },
      include: INCLUDE_PROPERTY,
    }),
    // An admin may see that a colleague is busy, but not the event's title.
    outsideEvents:
      agentId === currentActor().id ? outside : outside.map((e) => ({ ...e, title: null })),
  }
}

export const bookShowing: MutationResolvers['bookShowing'] = async ({ input }) => {
  const checked = validate(bookingInput, input)
  await requireOwnProperty(currentActor(), checked.propertyId)
  return bookNewShowing(checked, { kind: 'agent', actor: currentActor() })
}

export const moveShowing: MutationResolvers['moveShowing'] = async (args) => {
  const found = await requireShowing(whereOwnShowing(currentActor(), args.id))
  return moveShowingTo(found, args.startsAt, 'agent', Boolean(args.override))
}

export const cancelShowing: MutationResolvers['cancelShowing'] = ({ id, reason }) =>
  cancelOwnShowing(currentActor(), id, reason)

export const confirmShowing: MutationResolvers['confirmShowing'] = ({ id }) =>
  confirmOwnShowing(currentActor(), id)

export const setShowingOutcome: MutationResolvers['setShowingOutcome'] = ({ id, outcome }) =>
  setOwnShowingOutcome(currentActor(), id, outcome)

export const Showing: Complete<ShowingRelationResolvers> = {
  agentName,
  address: (_args, { root }) => root.property.address,
  timeZone: (_args, { root }) => root.property.timeZone,
  waitingFor: (_args, { root }) => describeRequestWait(root),
  manageToken: (_args, { root }) => manageToken(root.id),
  manageUrl: (_args, { root }) => manageUrl(root.id),
  timeline: (_args, { root }) => loadShowingTimeline(root),
}
