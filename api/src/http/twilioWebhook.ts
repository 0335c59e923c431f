import querystring from 'node:querystring'

import { findTwilioAccount } from 'src/domain/texting/api'
import { db } from 'src/lib/db'
import { forbidden, invalid, UserError } from 'src/lib/errors'
import {
  hasValidTwilioSignature,
  hasValidWebhookPassword,
  type TwilioWebhookName,
} from 'src/providers/twilio/webhooks'

import {
  createEndpoint,
  errorResponse,
  type HttpHandler,
  type HttpRequest,
  type HttpResponse,
  readBodyText,
} from './endpoint'

export interface TwilioForm {
  optional(name: string): string | undefined
  required(name: string, formerName?: string): string
}

/** Lists the ways that the signed query may have been written, since functions get it parsed. */
function listQuerySpellings({ queryStringParameters: parameters }: HttpRequest): string[] {
  const query = parameters ?? {}
  const literal = querystring.stringify(query, '&', '=', { encodeURIComponent: String })
  const encoded = [querystring.stringify(query), new URLSearchParams(query as never).toString()]
  return [...new Set([...encoded, literal])]
}

/** Twilio sends its credentials only after this challenge. */
function requestBasicAuth(): HttpResponse {
  const response = errorResponse(
    new UserError(401, 'unauthenticated', 'Send the webhook password.')
  )
  const headers = { ...response.headers, 'www-authenticate': 'Basic realm="Porchlight"' }
  return { ...response, headers }
}

/** Lets through only what Twilio signed, with the token of the account that the form names. */
export const createTwilioWebhook = (
  name: TwilioWebhookName,
  handle: (form: TwilioForm, request: HttpRequest) => Promise<HttpResponse>
): HttpHandler =>
  createEndpoint('POST', async (request) => {
    const fields = querystring.parse(readBodyText(request), '&', '=', { maxKeys: 0 })
    if (!hasValidWebhookPassword(request.headers.authorization)) return requestBasicAuth()

    const optional = (field: string): string | undefined =>
      [fields[field]].flat()[0]?.replaceAll('\0', '') || undefined
    const required = (field: string, formerName = field): string => {
      const value = optional(field) ?? optional(formerName)
      if (!value) throw invalid(field, 'This is required.')
      return value
    }

    const signature = request.headers['x-twilio-signature']
    const account = signature && (await findTwilioAccount(db, optional('AccountSid')))
    const genuine =
      account &&
      listQuerySpellings(request).some((query) =>
        hasValidTwilioSignature(account.authToken, { name, query, fields, signature })
      )
    if (!genuine) throw forbidden('The X-Twilio-Signature header is missing or wrong.')
    return handle({ optional, required }, request)
  })
