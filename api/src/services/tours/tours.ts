import type { MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import {
  bookingFields,
  bookTour as bookAllStops,
  clientFields,
  planTour as planStops,
} from 'src/domain/showings/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { validate } from 'src/lib/validation'

const tourInput = z.object({
  ...clientFields,
  idempotencyKey: bookingFields.idempotencyKey,
  stops: z.array(z.object({ propertyId: z.string(), startsAt: z.date() })),
})

export const planTour: QueryResolvers['planTour'] = (args) =>
  planStops(getCurrentActor(), args.propertyIds, { start: +args.from, end: +args.to })

export const bookTour: MutationResolvers['bookTour'] = ({ input }) =>
  bookAllStops(getCurrentActor(), validate(tourInput, input))
