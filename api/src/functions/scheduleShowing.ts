import { z } from 'zod'

import { bookingFields, bookShowing } from 'src/domain/scheduling/booking'
import { manageToken, manageUrl } from 'src/domain/scheduling/links'
import { instant, validate } from 'src/lib/validation'
import { bodyJson, clientAddress, endpoint, json } from 'src/server/http'
import { identify } from 'src/server/identify'

const body = z.object({
  ...bookingFields,
  requestedTime: instant(),
  // An invalid referrer is ignored, so that a damaged link does not stop a booking.
  referrer: z
    .string()
    .regex(/^\w{1,40}$/)
    .optional()
    .catch(undefined),
})

export const handler = endpoint('POST', async (request) => {
  const actor = await identify(request)
  const { requestedTime, ...booking } = validate(body, bodyJson(request))
  const { id, eventId, firstStatus } = await bookShowing(
    { ...booking, startsAt: requestedTime },
    actor ? { kind: 'program', actor } : { kind: 'visitor', address: clientAddress(request) }
  )
  return json(firstStatus === 'confirmed' ? 201 : 202, {
    showingId: id,
    eventId,
    status: firstStatus,
    manageToken: manageToken(id),
    manageUrl: manageUrl(id),
  })
})
