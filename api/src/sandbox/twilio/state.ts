import { randomBytes } from 'node:crypto'

import { sha256, sign } from 'src/lib/crypto'

import type { SimulatorContext } from '../simulator/defineSimulator'

export interface SimulatedAccount {
  sid: string
  authToken: string
  numbers: string[]
  /** Maps each Messaging Service to the one number in its pool. */
  services: Record<string, string>
  /** These override the defaults: an active, paid account whose webhook points at us. */
  status?: string
  type?: string
  smsUrl?: string
}

export interface SimulatedMedia {
  sid: string
  contentType: string
  base64: string
}

export interface SimulatedMessage {
  sid: string
  accountSid: string
  messagingServiceSid: string | null
  direction: 'inbound' | 'outbound-api' | 'outbound-reply'
  from: string
  to: string
  body: string
  status: string
  errorCode: number | null
  mediaUrls: string[]
  media: SimulatedMedia[]
  statusCallback: string | null
  createdAt: number
  updatedAt: number
}

export interface CallbackBehavior {
  /** Loses every nth callback. */
  dropEvery?: number
  repeat?: boolean
  /** Reports the final status before "sent". */
  reverse?: boolean
  /** Finishes all callbacks before answering the create request. */
  beforeResponse?: boolean
}

export interface TwilioState {
  /** The main account comes first. */
  accounts: SimulatedAccount[]
  /** The oldest message comes first. */
  messages: SimulatedMessage[]
  /** Holds "<sender> <phone>" for each STOP in force. */
  blocks: string[]
  /** Maps a number to the error with which every text to or from it fails. */
  failing: Record<string, number>
  callbacks: CallbackBehavior
  callbacksDue: number
}

export type TwilioContext = SimulatorContext<TwilioState>

export const MAIN_NUMBER = '+15005550006'

/** This number receives texts, but fails those with photos. */
export const NO_PHOTOS_NUMBER = '+15005550111'

/** This number's carrier gives no receipts, so texts stay "sent". */
export const NO_RECEIPT_NUMBER = '+15005550100'

/** Each number ends in the last two digits of its error code. */
const FAILING_NUMBERS: Record<string, number> = {
  '+15005550103': 30003,
  '+15005550105': 30005,
  '+15005550106': 30006,
  '+15005550107': 30007,
  '+15005550108': 30008,
}

const MAX_STORED_MESSAGES = 5000

/** Derives a value that is the same on every start, but differs between installations. */
const deriveHex = (name: string): string => sha256(sign('twilio-simulator', name)).slice(0, 32)

export const createTwilioState = (): TwilioState => ({
  accounts: [
    {
      sid: `AC${deriveHex('main')}`,
      authToken: deriveHex('main token'),
      numbers: [MAIN_NUMBER, '+15005550120', '+15005550121'],
      services: { [`MG${deriveHex('service')}`]: '+15005550121' },
    },
    {
      sid: `AC${deriveHex('sub')}`,
      authToken: deriveHex('sub token'),
      numbers: ['+15005550130'],
      services: {},
    },
  ],
  messages: [],
  blocks: [],
  failing: { ...FAILING_NUMBERS },
  callbacks: {},
  callbacksDue: 0,
})

export const generateSid = (prefix: string): string => prefix + randomBytes(16).toString('hex')

type RequiredMessageFields = Pick<
  SimulatedMessage,
  'accountSid' | 'direction' | 'from' | 'to' | 'body' | 'status'
>

export function addMessage(
  state: TwilioState,
  fields: RequiredMessageFields & Partial<SimulatedMessage>
): SimulatedMessage {
  const message = {
    sid: generateSid(fields.media?.length || fields.mediaUrls?.length ? 'MM' : 'SM'),
    messagingServiceSid: null,
    errorCode: null,
    mediaUrls: [],
    media: [],
    statusCallback: null,
    createdAt: Date.now(),
    updatedAt: Date.now(),
    ...fields,
  }
  state.messages.push(message)
  if (state.messages.length > MAX_STORED_MESSAGES) state.messages.shift()
  return message
}

/** A STOP covers one number, or the whole pool of its Messaging Service. */
export const blockKey = (sender: string, phone: string): string => `${sender} ${phone}`
