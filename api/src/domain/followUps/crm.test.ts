import { openAttention } from 'test/database'
import {
  addRule,
  GUEST,
  addGuestContact,
  listFollowUps,
  meetingAt,
  useFollowUps,
} from 'test/followUps'
import { graphql } from 'test/graphql'
import { chicagoTime } from 'test/showings'
import { useSimulator } from 'test/simulators'
import { CLIENT_PHONE } from 'test/texting'

import { grantConsent } from 'src/domain/consent/consentState'
import { db } from 'src/lib/db'
import { salesforce } from 'src/providers/crm/salesforce'
import { hubspotSimulator } from 'src/sandbox/crm/hubspot'
import { salesforceSimulator } from 'src/sandbox/crm/salesforce'

const { connected, runUntil, finishJobs, sync, thanks } = useFollowUps()
const crms = {
  hubspot: useSimulator(hubspotSimulator),
  salesforce: useSimulator(salesforceSimulator),
}

const PERSON = {
  email: GUEST.email,
  firstName: 'Avery',
  mobile: '(512) 555-0142',
  phone: '512-555-0199',
}

let calendar, agent
beforeEach(async () => {
  calendar = await connected('google')
  agent = calendar.agent
  await addRule(agent)
})

async function plan() {
  await calendar.add(meetingAt(5, 10))
  await sync()
  return (await listFollowUps(agent))[0]
}
const consent = () => grantConsent(db, { phone: CLIENT_PHONE, source: 'agent' })
const fix = ({ id }, input) =>
  graphql(agent, `mutation { mendFollowUp(id: "${id}", input: ${input}) { id } }`)

it('asks no CRM about someone in our contacts', async () => {
  await addGuestContact(agent)
  expect(await plan()).toMatchObject({ status: 'scheduled', reason: null })
  expect([...crms.hubspot().requests, ...crms.salesforce().requests]).toEqual([])
})

describe.each(['hubspot', 'salesforce'])('%s', (name) => {
  beforeEach(() => crms[name]().state.people.push(PERSON))

  it('gives the mobile number but never consent, which the agent can add immediately', async () => {
    const followUp = await plan()
    expect(followUp).toMatchObject({ status: 'skipped', reason: expect.stringMatching(/consent/) })
    await fix(followUp, '{smsConsent: true}')
    await runUntil(chicagoTime(5, 12))
    expect(thanks()).toHaveLength(1)
  })

  it.each([429, 503, 'reset'])('is asked again after %s', async (answer) => {
    await consent()
    crms[name]().fail({ answer, times: 4 })
    expect(await plan()).toMatchObject({
      status: 'scheduled',
      reason: expect.stringMatching(/CRM/),
    })
    await runUntil(chicagoTime(5, 12))
    expect(thanks()).toHaveLength(1)
    expect(await openAttention()).toEqual([])
  })

  it('is reported when it rejects the credentials, and the follow-up is skipped with that reason', async () => {
    Object.assign(
      process.env,
      name === 'hubspot' ? { HUBSPOT_TOKEN: 'old' } : { SALESFORCE_CLIENT_SECRET: 'old' }
    )
    await plan()
    await runUntil(chicagoTime(5, 19))
    expect(await openAttention()).toMatchObject([{ kind: 'crm', ownerId: null }])
    expect(await listFollowUps(agent)).toMatchObject([
      { status: 'skipped', reason: expect.stringMatching(/CRM could not/) },
    ])
  })
})

it('finds a Salesforce lead, with special characters in the address', async () => {
  const email = "o'test\\' or x@client.example"
  crms.salesforce().state.people.push({ ...PERSON, email, lead: true })
  expect(await salesforce.findByEmail(email)).toMatchObject({
    phones: [PERSON.mobile, PERSON.phone],
  })
})

it.each([
  ['No contact', []],
  ['no mobile', [{ email: GUEST.email }]],
])('skips for "%s", and sends late once the agent has fixed it', async (reason, people) => {
  crms.hubspot().state.people.push(...people)
  const followUp = await plan()
  expect(followUp).toMatchObject({ status: 'skipped', reason: expect.stringContaining(reason) })

  await runUntil(chicagoTime(5, 19))
  await expect(fix(followUp, '{phone: "12"}')).rejects.toThrow('phone: ')
  await fix(followUp, '{phone: "512 555 0142", smsConsent: true}')
  await finishJobs()
  expect(thanks()).toHaveLength(1)
  expect(await db.contact.findMany()).toMatchObject([{ email: GUEST.email, phone: CLIENT_PHONE }])
})

it.each([
  ['the CRM', () => crms.hubspot().state.people.push(PERSON), () => undefined],
  ['the agent', () => undefined, (followUp) => fix(followUp, '{phone: "512 555 0142"}')],
])('uses a number from %s that a contact with another email has', async (_, before, after) => {
  const home = { firstName: 'Avery', email: 'avery@home.example', phone: CLIENT_PHONE }
  await db.contact.create({ data: { agentId: agent.id, ...home } })
  await consent()
  before()
  await after(await plan())
  await runUntil(chicagoTime(5, 12))
  expect(thanks()).toHaveLength(1)
  expect(await db.contact.findMany({ orderBy: { email: 'desc' } })).toMatchObject([
    home,
    { email: GUEST.email, phone: CLIENT_PHONE },
  ])
})
