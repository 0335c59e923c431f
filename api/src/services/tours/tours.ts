import type { MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { bookingFields, clientFields } from 'src/domain/scheduling/booking'
import { bookTour as bookAllStops } from 'src/domain/scheduling/tours/book'
import { planTour as planStops } from 'src/domain/scheduling/tours/plan'
import { validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'

const tourInput = z.object({
  ...clientFields,
  idempotencyKey: bookingFields.idempotencyKey,
  stops: z.array(z.object({ propertyId: z.string(), startsAt: z.date() })),
})

export const planTour: QueryResolvers['planTour'] = (args) =>
  planStops(actor(), args.propertyIds, { start: +args.from, end: +args.to })

export const bookTour: MutationResolvers['bookTour'] = ({ input }) =>
  bookAllStops(actor(), validate(tourInput, input))
