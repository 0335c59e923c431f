import { advanceClock, setNow } from 'test/clock'
import { createAdmin, createAgent, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'

import { changeConsent } from 'src/domain/consent/consentState'
import { queueText } from 'src/domain/texting/outbound/textQueue'
import { db } from 'src/lib/db'

useDatabase()

const FIELDS = 'id name firstName lastName email phone consent smsConsent obstacle'
const phone = '+15125550111'
let agent
beforeEach(async () => {
  agent = await createAgent()
})

const create = async (input, as = agent) =>
  (
    await graphql(
      as,
      `mutation ($input: CreateContactInput!) { createContact(input: $input) { ${FIELDS} } }`,
      { input }
    )
  ).createContact
const update = async (id, input, as = agent) =>
  (
    await graphql(
      as,
      `mutation ($input: UpdateContactInput!) { updateContact(id: "${id}", input: $input) { ${FIELDS} } }`,
      { input }
    )
  ).updateContact
const names = async (search, as = agent) =>
  (
    await graphql(as, 'query ($search: String) { contacts(search: $search) { nodes { name } } }', {
      search,
    })
  ).contacts.nodes.map(({ name }) => name)
const consent = (id, agreed, as = agent) =>
  graphql(
    as,
    `mutation { recordContactConsent(id: "${id}", agreed: ${agreed}, note: "By phone") { consent } }`
  )
const timeline = async (id, page = '', as = agent) =>
  (
    await graphql(
      as,
      `{ contactTimeline(id: "${id}" ${page}) { nodes { id title detail message { body } } nextCursor } }`
    )
  ).contactTimeline

it('creates a contact once, with consent only when asked', async () => {
  const input = { firstName: ' Ana ', email: 'Ana@Example.com', phone: '(512) 555-0111' }
  const first = await create(input)
  expect(first).toMatchObject({ name: 'Ana', email: 'ana@example.com', phone, consent: 'none' })
  expect(await create({ ...input, smsConsent: true })).toMatchObject({
    id: first.id,
    smsConsent: true,
    obstacle: null,
  })
})

it.each([
  [{ phone: '555' }, 'area code'],
  [{ email: 'nobody' }, 'email address such as'],
  [{ firstName: 'Ana' }, 'phone number or an email'],
  [{ email: 'a@example.com', smsConsent: true }, 'needs a phone'],
  [{ phone, firstName: 'x'.repeat(101) }, 'at most 100'],
])('refuses %j', async (input, reason) => {
  await expect(create(input)).rejects.toThrow(reason)
})

it('lets no agent undo an opt-out', async () => {
  const { id } = await create({ phone, smsConsent: true })
  await consent(id, false)

  await expect(consent(id, true)).rejects.toThrow('texting START')
  const elsewhere = await create({ phone, smsConsent: true }, await createAgent())
  expect(elsewhere).toMatchObject({ consent: 'opted_out', smsConsent: false })
})

it('edits only what is given, and leaves consent with the old number', async () => {
  const { id } = await create({ firstName: 'Ana', lastName: 'Cruz', phone, smsConsent: true })
  expect(await update(id, { lastName: '', phone: '5125550112' })).toMatchObject({
    name: 'Ana',
    consent: 'none',
  })
  await expect(update(id, { phone: '' })).rejects.toThrow('phone number or an email')
})

it('ignores case, accents and punctuation in a search', async () => {
  await create({ firstName: 'Zoë', lastName: "O'Neil", phone })
  await create({ firstName: 'ana', email: 'ana_c@example.com' })

  expect(await names('')).toEqual(['ana', "Zoë O'Neil"])
  for (const search of ['ZOE', 'o’neil, zoë', '(512) 555-0111', '0111']) {
    expect(await names(search)).toEqual(["Zoë O'Neil"])
  }
  expect(await names('_')).toEqual(['ana'])
  expect(await names('%')).toEqual([])
})

it("hides an agent's contacts from other agents", async () => {
  const { id } = await create({ firstName: 'Ana', phone })
  const other = await createAgent()

  expect(await names('', other)).toEqual([])
  expect(await names('', await createAdmin())).toEqual(['Ana'])
  for (const attempt of [
    () => update(id, { firstName: 'X' }, other),
    () => consent(id, true, other),
    () => timeline(id, '', other),
    () => graphql(other, `mutation { deleteContact(id: "${id}") }`),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ code: 'NOT_FOUND' })
  }
})

const text = (body, extra = {}) =>
  queueText(db, { key: body, agentId: agent.id, to: phone, body, purpose: 'manual', ...extra })

it('interleaves texts, consent and showings, without what other agents wrote', async () => {
  setNow('2027-01-04T15:00:00Z')
  await text('Before they were a contact')
  advanceClock(1000)
  const { id } = await create({ phone })
  const other = await createAgent()
  await changeConsent(db, 'opted_out', {
    phone,
    source: 'plain_language',
    wording: 'Private',
    agentId: other.id,
  })
  await text('From a colleague', { agentId: other.id })
  advanceClock(1000)
  await db.showing.create({
    data: {
      property: {
        create: {
          agentId: agent.id,
          address: '1 Example St',
          timeZone: 'America/Chicago',
          availabilityRules: [],
        },
      },
      ...{ agentId: agent.id, contactId: id, clientName: 'Ana', clientPhone: phone },
      ...{
        startsAt: '2027-01-05T20:00:00Z',
        endsAt: '2027-01-05T21:00:00Z',
        createdAt: new Date(),
      },
      ...{
        status: 'confirmed',
        firstStatus: 'confirmed',
        requestedAt: new Date(),
        eventId: 'e',
        manageTokenHash: 'h',
      },
    },
  })

  expect((await timeline(id)).nodes).toMatchObject([
    { title: 'Showing at 1 Example St', detail: 'Tue, Jan 5 at 2:00 PM CST, confirmed' },
    { title: 'Opted out', detail: 'In their own words' },
    { message: { body: 'Before they were a contact' } },
  ])
})

it('pages through entries with the same time without skipping any', async () => {
  setNow('2027-01-04T15:00:00Z')
  const { id } = await create({ phone, smsConsent: true })
  for (const body of ['a', 'b', 'c', 'd']) await text(body)

  const seen = []
  let page = await timeline(id, 'first: 2')
  for (; page.nextCursor; page = await timeline(id, `first: 2 after: "${page.nextCursor}"`)) {
    seen.push(...page.nodes)
  }
  expect([...seen, ...page.nodes]).toEqual((await timeline(id)).nodes)
  expect(seen).toHaveLength(4)
})

it('keeps texts and the opt-out when a contact is deleted', async () => {
  const { id } = await create({ phone })
  await text('Hello', { contactId: id })
  await consent(id, false)
  await graphql(agent, `mutation { deleteContact(id: "${id}") }`)

  expect(await db.message.count()).toBe(1)
  expect(await create({ phone })).toMatchObject({ consent: 'opted_out' })
})
