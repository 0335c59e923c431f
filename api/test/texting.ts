import { randomUUID } from 'node:crypto'

import { getExpectedTwilioSignature } from 'twilio/lib/webhooks/webhooks'

import { queueText } from 'src/domain/texting/outbound/textQueue'
import { handler as twilioCallback } from 'src/functions/twilioCallback'
import { handler as twilioInbound } from 'src/functions/twilioInbound'
import { buildFunctionUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { sendTextFromPhone } from 'src/sandbox/twilio/phones'
import { twilioSimulator } from 'src/sandbox/twilio/simulator'
import { textingWorker } from 'src/worker/registry'

import { eventually } from './clock'
import { useDatabase } from './database'
import { call, useFunctions } from './http'
import { testWorker } from './jobs'
import { useSimulator } from './simulators'

export const CLIENT_PHONE = '+15125550142'

const WEBHOOKS = { twilioCallback, twilioInbound }

/** Sets up a database, the Twilio simulator, and our webhooks for it to call. */
export function useTexting() {
  useDatabase()
  useFunctions(WEBHOOKS)
  const twilio = useSimulator(twilioSimulator)
  const worker = testWorker(textingWorker)
  beforeEach(() => {
    process.env.SMS_SEGMENTS_PER_SECOND = '100000'
  })

  /** Runs the queue until the message has this status and the resulting jobs are done. */
  async function reaches(id: string, status: string) {
    await eventually(async () => {
      await worker.runDue()
      expect(await loadMessage(id)).toMatchObject({ status })
    })
    await worker.runDue()
    return loadMessage(id)
  }

  return {
    twilio,
    worker,
    reaches,
    /** Returns the texts that Twilio has accepted for a phone. */
    sentTo: (phone = CLIENT_PHONE) =>
      twilio()
        .state.messages.filter(({ to }) => to === phone)
        .map(({ body }) => body),
    textIn: (body: string, options = {}) =>
      sendTextFromPhone(twilio(), { from: CLIENT_PHONE, body, ...options }),
  }
}

export const loadMessage = (id: string) => db.message.findUniqueOrThrow({ where: { id } })

export const queueTestText = (agent: { id: string }, text = {}) =>
  db.$transaction((tx) =>
    queueText(tx, {
      key: randomUUID(),
      agentId: agent.id,
      to: CLIENT_PHONE,
      body: 'See you at two.',
      purpose: 'confirmation',
      ...text,
    })
  )

/** Calls a webhook with a form signed as Twilio would sign it. */
export function postSignedWebhook(name: keyof typeof WEBHOOKS, fields, options = {}) {
  const { query = {}, token = process.env.TWILIO_AUTH_TOKEN, headers = {} } = options as never
  const search = String(new URLSearchParams(query))
  const { url = buildFunctionUrl(name) + (search && `?${search}`) } = options as never
  return call(WEBHOOKS[name], {
    query,
    body: String(new URLSearchParams(fields)),
    headers: { 'x-twilio-signature': getExpectedTwilioSignature(token, url, fields), ...headers },
  })
}
