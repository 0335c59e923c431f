import type { MutationResolvers, QueryResolvers, ShowingRelationResolvers } from 'types/graphql'
import { z } from 'zod'

import { outsideEvents } from 'src/domain/calendars/busy'
import { checkedRange } from 'src/domain/scheduling/availability'
import { bookingFields, bookShowing as bookNewShowing } from 'src/domain/scheduling/booking'
import { manageToken, manageUrl } from 'src/domain/scheduling/links'
import { moveShowing as moveShowingTo } from 'src/domain/scheduling/move'
import { ownProperty } from 'src/domain/scheduling/properties'
import { waitingFor } from 'src/domain/scheduling/requestTimes'
import { AT_PROPERTY, findShowing, ownedBy, requireShowing } from 'src/domain/scheduling/showing'
import { timelineOf } from 'src/domain/scheduling/timeline'
import {
  cancelOwnShowing,
  confirmOwnShowing,
  setOwnShowingOutcome,
} from 'src/domain/showings/changes/showingActions'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { agentName, type Complete } from 'src/server/resolvers'

const bookingInput = z.object({
  ...bookingFields,
  startsAt: z.date(),
  override: z.boolean().nullish(),
})

export const showing: QueryResolvers['showing'] = ({ id }) => findShowing(ownedBy(actor(), id))

export const showings: QueryResolvers['showings'] = (args) =>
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

export const requestCount: QueryResolvers['requestCount'] = () =>
  db.showing.count({ where: { agentId: ownerFilter(actor()), status: 'requested' } })

export const agenda: QueryResolvers['agenda'] = async (args) => {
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
    // An admin may see that a colleague is busy, but not the event's title.
    outsideEvents: agentId === actor().id ? outside : outside.map((e) => ({ ...e, title: null })),
  }
}

export const bookShowing: MutationResolvers['bookShowing'] = async ({ input }) => {
  const checked = validate(bookingInput, input)
  await ownProperty(actor(), checked.propertyId)
  return bookNewShowing(checked, { kind: 'agent', actor: actor() })
}

export const moveShowing: MutationResolvers['moveShowing'] = async (args) => {
  const found = await requireShowing(ownedBy(actor(), args.id))
  return moveShowingTo(found, args.startsAt, 'agent', Boolean(args.override))
}

export const cancelShowing: MutationResolvers['cancelShowing'] = ({ id, reason }) =>
  cancelOwnShowing(actor(), id, reason)

export const confirmShowing: MutationResolvers['confirmShowing'] = ({ id }) =>
  confirmOwnShowing(actor(), id)

export const setShowingOutcome: MutationResolvers['setShowingOutcome'] = ({ id, outcome }) =>
  setOwnShowingOutcome(actor(), id, outcome)

export const Showing: Complete<ShowingRelationResolvers> = {
  agentName,
  address: (_args, { root }) => root.property.address,
  timeZone: (_args, { root }) => root.property.timeZone,
  waitingFor: (_args, { root }) => waitingFor(root),
  manageToken: (_args, { root }) => manageToken(root.id),
  manageUrl: (_args, { root }) => manageUrl(root.id),
  timeline: (_args, { root }) => timelineOf(root),
}
