import { eventually } from 'test/clock'
import { useFunctions } from 'test/http'
import { useSimulator } from 'test/simulators'

import { buildFunctionUrl } from 'src/lib/config'
import { createTwilioClient } from 'src/providers/twilio/client'
import { getMainTwilioAccount } from 'src/providers/twilio/settings'

import { twilioSimulator } from './simulator'
import { addMessage, MAIN_NUMBER } from './state'
import { callWebhook } from './webhooks'

const twilio = useSimulator(twilioSimulator)
const failing = jest.fn(async () => ({ statusCode: 503, body: '' }))
useFunctions({ failing })

const text = { from: MAIN_NUMBER, to: '+15551234567', body: 'Hi' }

it.each([
  [{ from: '+15005550001' }, 'terminal', '21212'],
  [{ from: '+15005550007' }, 'terminal', '21606'],
  [{ from: '+15005550130' }, 'terminal', '21606'],
  [{ from: '+15005550008' }, 'retry', '21611'],
  [{ to: '+1555' }, 'terminal', '21211'],
  [{ to: '+15005550004' }, 'terminal', '21610'],
  [{ body: '' }, 'terminal', '21602'],
  [{ body: 'x'.repeat(1601) }, 'terminal', '21617'],
])('rejects what Twilio rejects, case %#', async (change, kind, code) => {
  const client = await createTwilioClient(getMainTwilioAccount())
  await expect(client.send({ ...text, ...change })).rejects.toMatchObject({
    kind,
    details: { code },
  })
})

it('delivers to any possible number', async () => {
  const client = await createTwilioClient(getMainTwilioAccount())
  const { sid, status } = await client.send(text as never)
  expect(status).toBe('queued')
  await eventually(async () => expect((await client.fetch(sid)).status).toBe('delivered'))
})

it('lists newest first, across pages', async () => {
  const common = {
    ...text,
    accountSid: getMainTwilioAccount().accountSid,
    direction: 'inbound',
    status: 'received',
  }
  for (let n = 0; n < 1001; n++) addMessage(twilio().state, { ...common, body: `${n}` } as never)
  const listed = await (await createTwilioClient(getMainTwilioAccount())).list({ to: text.to })
  expect([listed.length, listed[0].body, listed.at(-1).body]).toEqual([1001, '1000', '0'])
})

it.each([
  ['', 1],
  ['#rc=3&rp=ct,rt,5xx', 4],
  ['#rc=3&rp=4xx', 1],
])('retries a 503 from a webhook as the fragment %j asks', async (fragment, calls) => {
  failing.mockClear()
  expect(await callWebhook(buildFunctionUrl('failing') + fragment, 'token', {})).toBeNull()
  expect(failing).toHaveBeenCalledTimes(calls)
})
