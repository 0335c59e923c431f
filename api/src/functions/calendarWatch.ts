import { z } from 'zod'

import { handleCalendarNotifications } from 'src/domain/calendars/api'
import {
  createEndpoint,
  type HttpRequest,
  type HttpResponse,
  readBodyJson,
  readBodyText,
} from 'src/http/endpoint'
import { invalid } from 'src/lib/errors'
import { validate } from 'src/lib/validation'

const MAX_CHALLENGE_LENGTH = 1024

const graphBatch = z.object({ value: z.array(z.object({ clientState: z.string().nullish() })) })

/** Echoes the token that Microsoft Graph sends to verify a notification URL. */
function answerChallenge(challenge: string): HttpResponse {
  if (challenge.length > MAX_CHALLENGE_LENGTH) {
    throw invalid('validationToken', `Use at most ${MAX_CHALLENGE_LENGTH} characters.`)
  }
  const headers = {
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
  }
  return { statusCode: 200, headers, body: challenge }
}

function readChannelTokens(request: HttpRequest): string[] {
  const { 'x-goog-channel-id': channel, 'x-goog-channel-token': token } = request.headers
  if (channel || token || !readBodyText(request)) return token ? [token] : []
  return validate(graphBatch, readBodyJson(request)).value.flatMap(
    ({ clientState }) => clientState ?? []
  )
}

export const handler = createEndpoint('POST', async (request) => {
  const challenge = request.queryStringParameters?.validationToken
  if (challenge) return answerChallenge(String(challenge))
  await handleCalendarNotifications(readChannelTokens(request))
  return { statusCode: 202, body: '' }
})
