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
  signManageToken,
  buildManageUrl,
  moveShowing as moveShowingTo,
  requireShowing,
  setOwnShowingOutcome,
  validateDateRange,
  whereOwnShowing,
} from 'src/domain/showings/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { agentName, type Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { validate } from 'src/lib/validation'

const bookingInput = z.object({
  ...bookingFields,
  startsAt: z.date(),
  override: z.boolean().nullish(),
})

export const showing: QueryResolvers['showing'] = ({ id }) =>
  findShowing(whereOwnShowing(getCurrentActor(), id))

export const showings: QueryResolvers['showings'] = (args) =>
  paginate(args, (window) =>
    db.showing.findMany({
      where: {
        agentId: whereOwnedBy(getCurrentActor()),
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
  db.showing.count({ where: { agentId: whereOwnedBy(getCurrentActor()), status: 'requested' } })

export const agenda: QueryResolvers['agenda'] = async (args) => {
  const span = validateDateRange(args.from, args.to)
  const agentId = whereOwnedBy(getCurrentActor()) ?? args.agentId ?? getCurrentActor().id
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
      agentId === getCurrentActor().id ? outside : outside.map((e) => ({ ...e, title: null })),
  }
}

export const bookShowing: MutationResolvers['bookShowing'] = async ({ input }) => {
  const checked = validate(bookingInput, input)
  await requireOwnProperty(getCurrentActor(), checked.propertyId)
  return bookNewShowing(checked, { kind: 'agent', actor: getCurrentActor() })
}

export const moveShowing: MutationResolvers['moveShowing'] = async (args) => {
  const found = await requireShowing(whereOwnShowing(getCurrentActor(), args.id))
  return moveShowingTo(found, args.startsAt, 'agent', Boolean(args.override))
}

export const cancelShowing: MutationResolvers['cancelShowing'] = ({ id, reason }) =>
  cancelOwnShowing(getCurrentActor(), id, reason)

export const confirmShowing: MutationResolvers['confirmShowing'] = ({ id }) =>
  confirmOwnShowing(getCurrentActor(), id)

export const setShowingOutcome: MutationResolvers['setShowingOutcome'] = ({ id, outcome }) =>
  setOwnShowingOutcome(getCurrentActor(), id, outcome)

export const Showing: Complete<ShowingRelationResolvers> = {
  agentName,
  address: (_args, { root }) => root.property.address,
  timeZone: (_args, { root }) => root.property.timeZone,
  waitingFor: (_args, { root }) => describeRequestWait(root),
  manageToken: (_args, { root }) => signManageToken(root.id),
  manageUrl: (_args, { root }) => buildManageUrl(root.id),
  timeline: (_args, { root }) => loadShowingTimeline(root),
}
