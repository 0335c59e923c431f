import type { FastifyInstance } from 'fastify'

import { type PhoneText, textFromPhone } from './phones'
import { addMessage, type CallbackHabits, type SimulatedMessage, type Twilio } from './state'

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

const MOST_SHOWN = 200

const phoneOf = ({ direction, from, to }: SimulatedMessage): string =>
  direction === 'inbound' ? from : to

const timeOf = ({ createdAt }: SimulatedMessage): string => new Date(createdAt).toISOString()

/** A text that failed never shows on the phone. */
const reachedPhone = ({ status }: SimulatedMessage): boolean =>
  ['received', 'sent', 'delivered'].includes(status)

/** Adds the routes with which the Sandbox page and the tests inspect and control the simulator. */
export function addControls(app: FastifyInstance, twilio: Twilio): void {
  const shown = (): SimulatedMessage[] => twilio.state.messages.filter(reachedPhone)

  app.get('/_sandbox/phones', async (): Promise<PhoneSummary[]> => {
    const latest = new Map(shown().map((message) => [phoneOf(message), message]))
    return [...latest]
      .map(([phone, message]) => ({ phone, lastBody: message.body, lastAt: timeOf(message) }))
      .sort((a, b) => b.lastAt.localeCompare(a.lastAt))
      .slice(0, MOST_SHOWN)
  })

  app.get<{ Params: { phone: string } }>(
    '/_sandbox/phones/:phone',
    async ({ params }): Promise<TextOnPhone[]> =>
      shown()
        .filter((message) => phoneOf(message) === params.phone)
        .slice(-MOST_SHOWN)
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
            at: timeOf(message),
          }
        })
  )

  app.get<{ Params: { sid: string } }>('/_sandbox/media/:sid', async ({ params }) => ({
    media: twilio.state.messages
      .flatMap(({ media }) => media)
      .find(({ sid }) => sid === params.sid),
  }))

  app.get('/_sandbox/accounts', async () => twilio.state.accounts)

  app.post<{ Body: PhoneText }>('/_sandbox/texts', ({ body }) => textFromPhone(twilio, body))

  app.post<{ Body: SimulatedMessage[] }>('/_sandbox/history', async ({ body }) =>
    body.map((message) => addMessage(twilio.state, message).sid)
  )

  app.post<{ Body: CallbackHabits }>('/_sandbox/callbacks', async ({ body }) => {
    twilio.state.callbacks = body
    return body
  })
}
