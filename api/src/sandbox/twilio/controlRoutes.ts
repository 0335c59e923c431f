import type { FastifyInstance } from 'fastify'

import { type PhoneText, sendTextFromPhone } from './phones'
import {
  addMessage,
  type CallbackBehavior,
  type SimulatedMessage,
  type TwilioContext,
} from './state'

export interface PhoneSummary {
  phone: string
  lastBody: string
  lastAt: string
}

export interface TextOnPhone {
  sid: string
  /** Is true if the phone sent the text, and false if it received it. */
  outgoing: boolean
  ourNumber: string
  body: string
  photoSids: string[]
  at: string
}

const MAX_SHOWN = 200

const getOutsideNumber = ({ direction, from, to }: SimulatedMessage): string =>
  direction === 'inbound' ? from : to

const formatCreatedAt = ({ createdAt }: SimulatedMessage): string =>
  new Date(createdAt).toISOString()

/** A text that failed never shows on the phone. */
const isVisibleOnPhone = ({ status }: SimulatedMessage): boolean =>
  ['received', 'sent', 'delivered'].includes(status)

/** Adds the routes with which the Sandbox page and the tests inspect and control the simulator. */
export function addTwilioControlRoutes(app: FastifyInstance, twilio: TwilioContext): void {
  const shown = (): SimulatedMessage[] => twilio.state.messages.filter(isVisibleOnPhone)

  app.get('/_sandbox/phones', async (): Promise<PhoneSummary[]> => {
    const latest = new Map(shown().map((message) => [getOutsideNumber(message), message]))
    return [...latest]
      .map(([phone, message]) => ({
        phone,
        lastBody: message.body,
        lastAt: formatCreatedAt(message),
      }))
      .sort((a, b) => b.lastAt.localeCompare(a.lastAt))
      .slice(0, MAX_SHOWN)
  })

  app.get<{ Params: { phone: string } }>(
    '/_sandbox/phones/:phone',
    async ({ params }): Promise<TextOnPhone[]> =>
      shown()
        .filter((message) => getOutsideNumber(message) === params.phone)
        .slice(-MAX_SHOWN)
        .map((message) => {
          const { sid, direction, from, to, body, media } = message
          const outgoing = direction === 'inbound'
          const photoSids = media.map((file) => file.sid)
          return {
            sid,
            outgoing,
            ourNumber: outgoing ? to : from,
            body,
            photoSids,
            at: formatCreatedAt(message),
          }
        })
  )

  app.get<{ Params: { sid: string } }>('/_sandbox/media/:sid', async ({ params }) => ({
    media: twilio.state.messages
      .flatMap(({ media }) => media)
      .find(({ sid }) => sid === params.sid),
  }))

  app.get('/_sandbox/accounts', async () => twilio.state.accounts)

  app.post<{ Body: PhoneText }>('/_sandbox/texts', ({ body }) => sendTextFromPhone(twilio, body))

  app.post<{ Body: SimulatedMessage[] }>('/_sandbox/history', async ({ body }) =>
    body.map((message) => addMessage(twilio.state, message).sid)
  )

  app.post<{ Body: CallbackBehavior }>('/_sandbox/callbacks', async ({ body }) => {
    twilio.state.callbacks = body
    return body
  })
}
