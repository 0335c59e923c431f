import { measureSms } from 'src/lib/smsSegments'
import { describeTwilioError } from 'src/providers/twilio/errorCodes'

import type { SimulatedMedia, SimulatedMessage } from './state'

export const API_VERSION = '2010-04-01'

export class TwilioApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: number
  ) {
    super(describeTwilioError(code))
  }
}

export const twilioErrorBody = (
  status: number,
  code = status === 401 ? 20003 : 20000 + status
): object => ({
  code,
  message: describeTwilioError(code),
  more_info: `https://www.twilio.com/docs/errors/${code}`,
  status,
})

const toRfc2822 = (time: number): string => new Date(time).toUTCString().replace('GMT', '+0000')

const messagePath = ({ accountSid, sid }: SimulatedMessage): string =>
  `/${API_VERSION}/Accounts/${accountSid}/Messages/${sid}`

export const buildTwilioMediaPath = (message: SimulatedMessage, { sid }: SimulatedMedia): string =>
  `${messagePath(message)}/Media/${sid}`

export const hasLeftQueue = ({ status }: SimulatedMessage): boolean =>
  status !== 'queued' && status !== 'accepted'

export const toMessageResource = (message: SimulatedMessage): object => ({
  sid: message.sid,
  account_sid: message.accountSid,
  messaging_service_sid: message.messagingServiceSid,
  api_version: API_VERSION,
  direction: message.direction,
  // A Messaging Service picks the number only after it has accepted the message.
  from: message.status === 'accepted' ? null : message.from,
  to: message.to,
  body: message.body,
  status: message.status,
  error_code: message.errorCode,
  error_message: message.errorCode && describeTwilioError(message.errorCode),
  num_segments: String(measureSms(message.body).segments),
  num_media: String(message.mediaUrls.length || message.media.length),
  price: null,
  price_unit: 'USD',
  date_created: toRfc2822(message.createdAt),
  date_updated: toRfc2822(message.updatedAt),
  date_sent: hasLeftQueue(message) ? toRfc2822(message.createdAt) : null,
  uri: `${messagePath(message)}.json`,
  subresource_uris: { media: `${messagePath(message)}/Media.json` },
})

export const toMediaResource = (message: SimulatedMessage, media: SimulatedMedia): object => ({
  sid: media.sid,
  account_sid: message.accountSid,
  parent_sid: message.sid,
  content_type: media.contentType,
  date_created: toRfc2822(message.createdAt),
  date_updated: toRfc2822(message.createdAt),
  uri: `${buildTwilioMediaPath(message, media)}.json`,
})

/** Returns one page of a list, with the relative links that the SDK follows. */
export function buildTwilioPage<Item>(
  url: URL,
  key: string,
  items: Item[],
  present: (item: Item) => object
): object {
  const size = Math.min(Number(url.searchParams.get('PageSize') ?? 50), 1000)
  const page = Number(url.searchParams.get('Page') ?? 0)
  const link = (number: number): string => {
    const query = new URLSearchParams(url.searchParams)
    query.set('Page', String(number))
    return `${url.pathname}?${query}`
  }
  const start = page * size
  const shown = items.slice(start, start + size)
  return {
    [key]: shown.map(present),
    page,
    page_size: size,
    start,
    end: start + Math.max(shown.length - 1, 0),
    uri: link(page),
    first_page_uri: link(0),
    previous_page_uri: page > 0 ? link(page - 1) : null,
    next_page_uri: start + size < items.length ? link(page + 1) : null,
  }
}
