import querystring from 'node:querystring'

import { accountWithSid } from 'src/domain/messaging/senders/senders'
import { db } from 'src/lib/db'
import { forbidden, invalid, Refusal } from 'src/lib/errors'
import { isSignedWith, passesBasicAuth, type WebhookName } from 'src/providers/twilio/webhooks'

import {
  bodyText,
  endpoint,
  errorResponse,
  type HttpHandler,
  type HttpRequest,
  type HttpResponse,
} from './http'

export interface TwilioForm {
  optional(name: string): string | undefined
  required(name: string, formerName?: string): string
}

/** Lists the ways that the signed query may have been written, since functions get it parsed. */
function querySpellings({ queryStringParameters: parameters }: HttpRequest): string[] {
  const query = parameters ?? {}
  const literal = querystring.stringify(query, '&', '=', { encodeURIComponent: String })
  const encoded = [querystring.stringify(query), new URLSearchParams(query as never).toString()]
  return [...new Set([...encoded, literal])]
}

/** Twilio sends its credentials only after this challenge. */
function challenge(): HttpResponse {
  const response = errorResponse(new Refusal(401, 'unauthenticated', 'Send the webhook password.'))
  const headers = { ...response.headers, 'www-authenticate': 'Basic realm="Porchlight"' }
  return { ...response, headers }
}

/** Lets through only what Twilio signed, with the token of the account that the form names. */
export const twilioWebhook = (
  name: WebhookName,
  handle: (form: TwilioForm, request: HttpRequest) => Promise<HttpResponse>
): HttpHandler =>
  endpoint('POST', async (request) => {
    const fields = querystring.parse(bodyText(request), '&', '=', { maxKeys: 0 })
    if (!passesBasicAuth(request.headers.authorization)) return challenge()

    const optional = (field: string): string | undefined =>
      [fields[field]].flat()[0]?.replaceAll('\0', '') || undefined
    const required = (field: string, formerName = field): string => {
      const value = optional(field) ?? optional(formerName)
      if (!value) throw invalid(field, 'This is required.')
      return value
    }

    const signature = request.headers['x-twilio-signature']
    const account = signature && (await accountWithSid(db, optional('AccountSid')))
    const genuine =
      account &&
      querySpellings(request).some((query) =>
        isSignedWith(account.authToken, { name, query, fields, signature })
      )
    if (!genuine) throw forbidden('The X-Twilio-Signature header is missing or wrong.')
    return handle({ optional, required }, request)
  })
