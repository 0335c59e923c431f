import type { RequestClient, Twilio } from 'twilio'
import type { MessageInstance } from 'twilio/lib/rest/api/v2010/account/message'

import { ProviderError, parseRetryAfter } from 'src/providers/failure'

import { toTwilioFailure } from './failures'
import { TWILIO_ORIGIN, type TwilioAccount, twilioSettings } from './settings'

/** Holds Twilio's record of a message. */
export interface TwilioMessage {
  sid: string
  status: string
  errorCode: number | null
  inbound: boolean
  from: string | null
  to: string
  messagingServiceSid: string | null
  body: string
  mediaCount: number
  createdAt: Date
  updatedAt: Date
}

export interface TwilioMedia {
  url: string
  contentType: string
}

export interface OutgoingText {
  to: string
  from?: string
  messagingServiceSid?: string
  body?: string
  mediaUrl?: string[]
  statusCallback: string
  /** Limits how many seconds the text may wait in Twilio's queue. */
  validityPeriod?: number
}

/** Says where Twilio sends a number's incoming texts. */
export interface TwilioNumber {
  smsUrl: string
  smsMethod: string
}

interface TwilioClient {
  send(text: OutgoingText): Promise<TwilioMessage>
  fetch(sid: string): Promise<TwilioMessage>
  /** Lists messages, newest first. It reads every page unless there is a limit. */
  list(filter: { to?: string; dateSentAfter?: Date; limit?: number }): Promise<TwilioMessage[]>
  listMedia(sid: string): Promise<TwilioMedia[]>
  fetchAccountStatus(): Promise<{ status: string; isTrial: boolean }>
  /** Returns null if the account does not own the number. */
  findNumber(phoneNumber: string): Promise<TwilioNumber | null>
}

const toTwilioMessage = (message: MessageInstance): TwilioMessage => ({
  sid: message.sid,
  status: message.status,
  errorCode: message.errorCode || null,
  inbound: message.direction === 'inbound',
  from: message.from ?? null,
  to: message.to,
  messagingServiceSid: message.messagingServiceSid ?? null,
  body: message.body ?? '',
  mediaCount: Number(message.numMedia) || 0,
  createdAt: message.dateCreated,
  updatedAt: message.dateUpdated,
})

/** All accounts share one transport, so that connections are reused. */
let transport: RequestClient | undefined

export async function createTwilioClient({
  accountSid,
  authToken,
}: TwilioAccount): Promise<TwilioClient> {
  const { default: twilio } = await import('twilio')
  const { TWILIO_API_URL: origin, TWILIO_TIMEOUT_MS: timeout } = twilioSettings()
  const shared = (transport ??= new twilio.RequestClient())

  async function call<Result>(use: (api: Twilio) => Promise<Result>): Promise<Result> {
    let wait: number | undefined
    // The SDK has no setting for its address, and its errors leave out the response's headers.
    const request: RequestClient['request'] = async (options) => {
      const uri = options.uri.replace(TWILIO_ORIGIN, origin)
      const response = await shared.request({ ...options, uri, timeout })
      wait = parseRetryAfter(response.headers?.['retry-after'])
      return response
    }
    try {
      return await use(twilio(accountSid, authToken, { httpClient: { request } as RequestClient }))
    } catch (error) {
      throw toTwilioFailure(error, wait)
    }
  }

  return {
    async send(text) {
      const created = toTwilioMessage(await call((api) => api.messages.create(text)))
      if (!created.sid) throw new ProviderError('ambiguous', "Twilio's answer could not be read.")
      return created
    },
    fetch: async (sid) => toTwilioMessage(await call((api) => api.messages(sid).fetch())),
    list: async (filter) =>
      (await call((api) => api.messages.list({ ...filter, pageSize: filter.limit ?? 1000 }))).map(
        toTwilioMessage
      ),
    listMedia: async (sid) =>
      (await call((api) => api.messages(sid).media.list())).map(({ uri, contentType }) => ({
        url: origin + uri.replace(/\.json$/, ''),
        contentType,
      })),
    async fetchAccountStatus() {
      const { status, type } = await call(({ api }) => api.accounts(accountSid).fetch())
      return { status, isTrial: type === 'Trial' }
    },
    async findNumber(phoneNumber) {
      const [found] = await call((api) => api.incomingPhoneNumbers.list({ phoneNumber, limit: 1 }))
      return found ? { smsUrl: found.smsUrl ?? '', smsMethod: found.smsMethod } : null
    },
  }
}
