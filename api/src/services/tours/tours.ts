import { z } from 'zod'

import { bookingFields, clientFields } from 'src/domain/scheduling/booking'
import type { ShowingAt } from 'src/domain/scheduling/showing'
import * as book from 'src/domain/scheduling/tours/book'
import * as plan from 'src/domain/scheduling/tours/plan'
import { validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'

const tourInput = z.object({
  ...clientFields,
  idempotencyKey: bookingFields.idempotencyKey,
  stops: z.array(z.object({ propertyId: z.string(), startsAt: z.date() })),
})

export const planTour = (args: {
  propertyIds: string[]
  from: Date
  to: Date
}): Promise<plan.PlannedStop[]> =>
  plan.planTour(actor(), args.propertyIds, { start: +args.from, end: +args.to })

export const bookTour = ({ input }: { input: object }): Promise<ShowingAt[]> =>
  book.bookTour(actor(), validate(tourInput, input))
