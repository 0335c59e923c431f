import { parsePhoneNumberFromString } from 'libphonenumber-js'

import { TwilioApiError } from './resources'
import {
  addMessage,
  blockKey,
  type SimulatedAccount,
  type SimulatedMessage,
  type TwilioState,
} from './state'

// Twilio's own test credentials reject these numbers.
const MAGIC_FROM: Record<string, number> = { '+15005550001': 21212, '+15005550008': 21611 }
const MAGIC_TO: Record<string, number> = {
  '+15005550001': 21211,
  '+15005550002': 21612,
  '+15005550003': 21408,
  '+15005550004': 21610,
  '+15005550009': 21614,
}

function rejectIf(condition: unknown, code: number, status = 400): void {
  if (condition) throw new TwilioApiError(status, code)
}

const isWebAddress = (address: string): boolean => /^https?:/.test(address) && URL.canParse(address)

function resolveSender(form: URLSearchParams, account: SimulatedAccount): string {
  const service = form.get('MessagingServiceSid')
  rejectIf(service && !account.services[service], 20404, 404)
  const from = form.get('From') ?? account.services[service ?? '']
  rejectIf(!from, 21603)
  rejectIf(MAGIC_FROM[from], MAGIC_FROM[from])
  rejectIf(!account.numbers.includes(from), 21606)
  return from
}

export function createMessage(
  state: TwilioState,
  account: SimulatedAccount,
  form: URLSearchParams
): SimulatedMessage {
  const to = form.get('To') ?? ''
  const body = form.get('Body') ?? ''
  const mediaUrls = form.getAll('MediaUrl')
  const statusCallback = form.get('StatusCallback')
  const messagingServiceSid = form.get('MessagingServiceSid')
  const validity = Number(form.get('ValidityPeriod') ?? 1)

  rejectIf(!to, 21604)
  const from = resolveSender(form, account)
  rejectIf(MAGIC_TO[to], MAGIC_TO[to])
  rejectIf(!parsePhoneNumberFromString(to)?.isPossible(), 21211)
  rejectIf(!body && mediaUrls.length === 0, 21602)
  rejectIf(body.length > 1600, 21617)
  rejectIf(mediaUrls.length > 10, 21623)
  rejectIf(!mediaUrls.every(isWebAddress), 21620)
  rejectIf(statusCallback && !isWebAddress(statusCallback), 21609)
  rejectIf(!(validity >= 1 && validity <= 36_000), 20001)
  rejectIf(state.blocks.includes(blockKey(from, to)), 21610)

  return addMessage(state, {
    ...{ from, to, body, mediaUrls, statusCallback, messagingServiceSid },
    accountSid: account.sid,
    direction: 'outbound-api',
    status: messagingServiceSid && !form.has('From') ? 'accepted' : 'queued',
  })
}
