import { z } from 'zod'

import {
  bookingFields,
  bookShowing,
  signManageToken,
  buildManageUrl,
} from 'src/domain/showings/api'
import { createEndpoint, getClientAddress, jsonResponse, readBodyJson } from 'src/http/endpoint'
import { identifyCaller } from 'src/http/identifyCaller'
import { instant, validate } from 'src/lib/validation'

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

export const handler = createEndpoint('POST', async (request) => {
  const actor = await identifyCaller(request)
  const { requestedTime, ...booking } = validate(body, readBodyJson(request))
  const { id, eventId, firstStatus } = await bookShowing(
    { ...booking, startsAt: requestedTime },
    actor ? { kind: 'program', actor } : { kind: 'visitor', address: getClientAddress(request) }
  )
  return jsonResponse(firstStatus === 'confirmed' ? 201 : 202, {
    showingId: id,
    eventId,
    status: firstStatus,
    manageToken: signManageToken(id),
    manageUrl: buildManageUrl(id),
  })
})
