import { useCalendars } from 'test/calendars'
import { createAdmin, createAgent, openAttention } from 'test/database'
import { graphql } from 'test/graphql'
import { createPostingAgent, useNetworks } from 'test/posts'
import { useSimulator } from 'test/simulators'

import { buildPublicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'
import { NETWORKS } from 'src/providers/social/provider'
import { createTwilioClient } from 'src/providers/twilio/client'
import { getMainTwilioAccount } from 'src/providers/twilio/settings'
import { hubspotSimulator } from 'src/sandbox/crm/hubspot'
import { mailSimulator } from 'src/sandbox/mail/simulator'
import { twilioSimulator } from 'src/sandbox/twilio/simulator'

import { changeUserAccess } from '../changeUserAccess'

import { findAddressProblems } from './installation'
import { runSetupChecks } from './runSetupChecks'

const networks = useNetworks()
const { connected, worker } = useCalendars()
const twilio = useSimulator(twilioSimulator)
const mail = useSimulator(mailSimulator)
const hubspot = useSimulator(hubspotSimulator)

// Loading the SDK blocks the process, which must not count against the other checks' deadlines.
beforeAll(async () => (await createTwilioClient(getMainTwilioAccount())).fetchAccountStatus())

const checks = async () => Object.fromEntries((await runSetupChecks()).map((c) => [c.id, c]))
const statuses = async () =>
  Object.fromEntries((await runSetupChecks()).map(({ id, status }) => [id, status]))

async function connectEverything() {
  const agent = await createPostingAgent(NETWORKS, {}, { role: 'admin' })
  return [await connected('google', agent), await connected('microsoft', agent)]
}

const PROVIDERS = ['twilio', 'email', 'google', 'microsoft', 'meta', 'x', 'linkedin', 'crm']
const all = (status) => Object.fromEntries(PROVIDERS.map((id) => [id, status]))

it('passes every connection that works, without sending or posting anything', async () => {
  await connectEverything()
  expect(await statuses()).toMatchObject({ ...all('ok'), address: 'ok', database: 'ok' })
  const sent = [twilio().state.messages, mail().state.mail, ...NETWORKS.map(networks.published)]
  expect(sent.flat()).toEqual([])
})

it('ignores the disconnected calendar of a deactivated agent', async () => {
  const { agent, sendCommand } = await connected('google')
  await createAdmin()
  await sendCommand('revokeAccess')
  expect(await statuses()).toMatchObject({ google: 'failing' })

  await changeUserAccess(agent.id, { active: false })
  await worker.runDue()
  expect(await statuses()).toMatchObject({ google: 'warning' })
  expect(await openAttention()).toEqual([])
})

it('fails every connection whose credentials are refused, and flags the accounts', async () => {
  const calendars = await connectEverything()
  const { facebook, x, linkedin } = networks
  const rejection = { answer: 401, times: 100 }
  for (const simulator of [twilio(), hubspot(), x(), linkedin()]) simulator.fail(rejection)
  facebook().fail({ ...rejection, body: { error: { code: 190 } } })
  for (const { sendCommand } of calendars) await sendCommand('revokeAccess')
  mail().state.behavior = 'wrong_password'

  expect(await statuses()).toMatchObject(all('failing'))
  expect((await openAttention()).filter(({ kind }) => kind === 'socialAccount')).toHaveLength(4)
})

it('reports a provider that is not set up as "off", and names its settings', async () => {
  const ours = /^(TWILIO|SMTP|GOOGLE|MICROSOFT|META|X|LINKEDIN|HUBSPOT)_/
  for (const name of Object.keys(process.env)) if (ours.test(name)) delete process.env[name]
  expect(await statuses()).toMatchObject({ ...all('off'), alerts: 'warning' })
  expect((await checks()).x.findings[0].text).toContain('X_CLIENT_ID')
})

it('warns about an app until an account has been connected to it', async () => {
  expect(await statuses()).toMatchObject({ google: 'warning', meta: 'warning' })
})

it.each([
  ['a trial account', { type: 'Trial' }, {}, 'warning', 'trial account'],
  ['a suspended account', { status: 'suspended' }, {}, 'failing', 'is suspended'],
  [
    'a webhook that points elsewhere',
    { smsUrl: 'https://old.example/sms' },
    {},
    'warning',
    'not sent here',
  ],
  [
    "another account's number",
    {},
    { TWILIO_PHONE_NUMBER: '+15125550177' },
    'failing',
    'not in the',
  ],
  ['half the settings', {}, { TWILIO_AUTH_TOKEN: '' }, 'failing', 'Set TWILIO_AUTH_TOKEN and'],
])('notices %s at Twilio', async (_name, account, settings, status, words) => {
  Object.assign(twilio().state.accounts[0], account)
  Object.assign(process.env, settings)
  const { twilio: found } = await checks()
  expect(found.status).toBe(status)
  expect(found.findings).toContainEqual({ status, text: expect.stringContaining(words) })
})

it('times out on a provider that hangs, and still reports the others', async () => {
  twilio().fail({ answer: 'hang' })
  expect(await checks()).toMatchObject({
    twilio: { findings: [{ status: 'failing', text: expect.stringContaining('No answer') }] },
    email: { status: 'ok' },
  })
})

it('gives the addresses to paste, and explains registration and seven-day tokens', async () => {
  const found = await checks()
  const urls = (id) => found[id].addresses.map(({ url }) => url.split('#')[0])
  expect(['twilio', 'google', 'microsoft', 'meta'].flatMap(urls)).toEqual(
    [
      '/.redwood/functions/twilioInbound',
      '/settings/calendars',
      '/settings/calendars',
      '/settings/social',
    ].map(buildPublicUrl)
  )
  expect(found.twilio.advice.join()).toMatch(/A2P 10DLC.*toll-free verification/)
  expect(found.google.advice.join()).toMatch(/Testing.*seven days/)
})

it.each([
  ['http://localhost:8910', false, /cannot reach this address/],
  ['http://showings.example.com', true, /not https/],
  ['https://showings.example.com', false, /TRUST_PROXY/],
  ['https://showings.example.com', true, /^$/],
])('checks the live address %s', (address, trustsProxy, expected) => {
  expect(findAddressProblems(address, trustsProxy)[0]?.text ?? '').toMatch(expected)
})

it('warns when something else answers at the public address', async () => {
  process.env.API_BASE_URL = twilio().url
  expect((await statuses()).address).toBe('warning')
})

it.each([
  [1, 'ok'],
  [3, 'warning'],
])('reports a backup from %i days ago as %s', async (days, status) => {
  await db.installation.updateMany({ data: { backedUpAt: fromNow(-days * DAY) } })
  expect((await statuses()).backups).toBe(status)
})

it('is available only to admins', async () => {
  const query = '{ setupChecks { id } }'
  await expect(graphql(await createAgent(), query)).rejects.toThrow('Only an admin')
  expect((await graphql(await createAdmin(), query)).setupChecks).toContainEqual({ id: 'twilio' })
})
