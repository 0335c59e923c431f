import { createAgent, openAttention } from 'test/database'
import { call } from 'test/http'
import {
  addProperty,
  AGENT_PHONE,
  postBooking,
  postCancellation,
  chicagoTime,
  loadShowing,
  useShowings,
} from 'test/showings'
import { CLIENT_PHONE } from 'test/texting'

import { toNetworkAddress } from 'src/domain/showings/booking/rateLimits'
import { renderShowingIcs } from 'src/domain/showings/notices/ics'
import { requireShowing } from 'src/domain/showings/showing'
import { db, getSqlState } from 'src/lib/db'
import { MINUTE } from 'src/lib/time'

import { handler } from './scheduleShowing'

const { connected, sentTo, finishJobs } = useShowings()

const TEN = chicagoTime(6, 10)
const statuses = (answers) => answers.map(({ status }) => status).sort()

let calendar, agent, property
beforeEach(async () => {
  calendar = await connected('google')
  agent = calendar.agent
  property = await addProperty(agent)
})

it('books a showing, writes its event and texts the client and the agent', async () => {
  const { status, body } = await postBooking(property, TEN, {
    clientPhone: '(512) 555-0142 ext. 9',
    clientEmail: 'Avery@Example.com',
    requestedTime: '2027-01-06T10:00-06:00',
  })
  await finishJobs()

  expect([status, body.status]).toEqual([201, 'confirmed'])
  expect(await calendar.events()).toMatchObject([
    {
      id: body.eventId,
      title: 'Showing: 12 Example Lane - Avery Sample',
      description: expect.stringMatching(/555-0142[^]*avery@example.com/),
      startsAt: TEN.toISOString(),
    },
  ])
  expect(sentTo(CLIENT_PHONE)).toEqual([expect.stringContaining('Wed, Jan 6 at 10:00 AM CST')])
  expect(sentTo(CLIENT_PHONE)[0]).toContain(body.manageUrl)
  expect(sentTo(AGENT_PHONE)).toEqual([expect.stringContaining('Avery Sample, (512) 555-0142')])
})

it.each([
  ['abc123', 'abc123'],
  ['x'.repeat(500), null],
])(
  'notes the post that brought the client, unless its link is mangled (%#)',
  async (given, kept) => {
    const { body } = await postBooking(property, TEN, { referrer: given })
    expect(await loadShowing(body)).toMatchObject({ referrer: kept })
  }
)

it('books when neither a calendar nor Twilio is connected', async () => {
  delete process.env.TWILIO_ACCOUNT_SID
  const { status } = await postBooking(await addProperty(await createAgent()), TEN)
  await finishJobs()
  expect(status).toBe(201)
  expect(sentTo(CLIENT_PHONE)).toEqual([])
})

describe('concurrent requests', () => {
  const together = (count, request) =>
    Promise.all(Array.from({ length: count }, (_, i) => request(i)))
  const phone = (i) => ({ clientPhone: `+151255502${10 + i}` })

  it('create one showing when 50 ask for one slot', async () => {
    const answers = await together(50, (i) => postBooking(property, TEN, phone(i)))
    await finishJobs()
    expect(statuses(answers)).toEqual([201, ...Array(49).fill(409)])
    expect([await db.showing.count(), await db.contact.count()]).toEqual([1, 1])
    expect(await calendar.events()).toHaveLength(1)
  })

  it('create one showing for overlapping times at two properties of one agent', async () => {
    const other = await addProperty(agent, { stepMinutes: 30 })
    const answers = await together(20, (i) =>
      i % 2
        ? postBooking(property, TEN, phone(i))
        : postBooking(other, chicagoTime(6, 10.5), phone(i))
    )
    expect(statuses(answers)).toEqual([201, ...Array(19).fill(409)])
  })

  it('leave time to drive between two properties', async () => {
    const austin = await addProperty(agent, { address: '1 Example Lane, Austin, TX 78704' })
    const roundRock = await addProperty(agent, { address: '2 Sample Road, Round Rock, TX 78664' })
    const answers = await Promise.all([
      postBooking(austin, TEN),
      postBooking(roundRock, chicagoTime(6, 11)),
    ])
    expect(statuses(answers)).toEqual([201, 409])
  })

  it('all get the first response if they share an idempotency key', async () => {
    const answers = await together(8, () => postBooking(property, TEN, { idempotencyKey: 'once' }))
    await postCancellation({ manageToken: answers[0].body.manageToken })
    answers.push(await postBooking(property, chicagoTime(6, 11), { idempotencyKey: 'once' }))
    expect(answers[0].status).toBe(201)
    expect(answers).toEqual(Array(9).fill(answers[0]))
  })
})

it('does not return the first response to another visitor who guesses its key', async () => {
  await postBooking(property, TEN, { idempotencyKey: '1' })
  const { status } = await postBooking(property, TEN, {
    idempotencyKey: '1',
    clientPhone: '5125550177',
  })
  expect(status).toBe(409)
})

it.each([
  ['agent', async () => ({ propertyId: (await addProperty(agent)).id })],
  ['property', async () => ({ agentId: (await createAgent()).id })],
])('relies on a database constraint to reject an overlap for one %s', async (_, differently) => {
  const first = await loadShowing((await postBooking(property, TEN)).body)
  const data = { ...first, id: 'b', eventId: 'b', manageTokenHash: 'b', ...(await differently()) }
  expect(await db.showing.create({ data }).catch(getSqlState)).toBe('23P01')
})

it('checks the live calendar, and offers the nearest free times', async () => {
  await calendar.add({ start: TEN.toISOString(), end: chicagoTime(6, 11).toISOString() })
  const { status, body } = await postBooking(property, TEN)
  expect([status, body.error.code]).toEqual([409, 'taken'])
  expect(body.error.alternatives.map(({ startsAt }) => new Date(startsAt))).toEqual(
    [9, 11, 12, 13].map((hour) => chicagoTime(6, hour))
  )
})

it('keeps the buffer clear on both sides of showings and of outside events', async () => {
  const spaced = await addProperty(agent, { bufferMinutes: 15, stepMinutes: 15 })
  await postBooking(spaced, chicagoTime(6, 11))
  await calendar.add({
    start: chicagoTime(7, 11).toISOString(),
    end: chicagoTime(7, 12).toISOString(),
  })
  for (const day of [6, 7]) {
    const answers = []
    for (const hour of [10, 12, 9.75, 12.25])
      answers.push(await postBooking(spaced, chicagoTime(day, hour)))
    expect(answers.map(({ status }) => status)).toEqual([409, 409, 201, 201])
  }
})

describe('bad input', () => {
  it.each([
    ['requestedTime', '2027-01-06T10:00:00', /offset/],
    ['requestedTime', '2027-02-30T10:00:00Z', /ISO 8601/],
    ['requestedTime', '2027-01-02T16:00:00Z', /passed/],
    ['requestedTime', '2027-01-04T16:00:00Z', /notice/],
    ['requestedTime', '2027-06-07T15:00:00Z', /60 days/],
    ['requestedTime', '2027-01-06T16:30:00Z', /not one of the times/],
    ['requestedTime', '2027-01-10T16:00:00Z', /not one of the times/],
    ['requestedTime', 1799251200000, /string/],
    ['clientPhone', '555-0142', /area code/],
    ['clientPhone', '+44 7700 900123', /countries/],
    ['clientPhone', undefined, /required/],
    ['clientName', ' \n', /required/],
    ['clientName', 'A'.repeat(101), /at most 100/],
    ['clientEmail', 'avery@', /email address/],
    ['idempotencyKey', 'k'.repeat(256), /at most 255/],
  ])('in %s (%#) is named and stores nothing', async (field, value, reason) => {
    const { status, body } = await postBooking(property, TEN, { [field]: value })
    expect([status, body.error.field]).toEqual([400, field])
    expect(body.error.message).toMatch(reason)
    expect((await db.showing.count()) + (await db.contact.count()) + (await db.send.count())).toBe(
      0
    )
  })

  it.each([
    ['{"propertyId":', 400],
    ['[]', 400],
    ['null', 400],
    [JSON.stringify({ clientName: 'A'.repeat(70_000) }), 413],
  ])('as a whole body (%#) gets %i', async (text, expected) => {
    const { status, body } = await call(handler, { body: text })
    expect([status, body.error.message]).toEqual([expected, expect.stringMatching(/^body: /)])
  })

  it('for an unknown property gets 404', async () => {
    expect((await postBooking({ id: 'unknown' }, TEN)).status).toBe(404)
  })
})

it('keeps what a client types as text, and lets no link reach a text', async () => {
  const clientName = '{{ link }} <b>Al</b>\r\nEND:VEVENT; win at prize.example/x'
  const { body } = await postBooking(property, TEN, { clientName })
  await finishJobs()

  expect(sentTo(AGENT_PHONE)[0]).toContain('{{ link }} win at, (512)')
  expect([...sentTo(AGENT_PHONE), ...sentTo(CLIENT_PHONE)].join()).not.toContain('prize')
  expect(JSON.stringify(await db.contact.findMany())).not.toContain('prize')
  expect((await calendar.events())[0].title).toContain('<b>Al</b> END:VEVENT')
  const ics = renderShowingIcs(await requireShowing({ id: body.showingId }), 'Morgan\r\nEND:VEVENT')
  expect(ics.match(/^END:VEVENT/gm)).toHaveLength(1)
  expect(ics).toContain('DTSTART:20270106T160000Z')
})

describe('consent', () => {
  it('is stored with its text, source, address and time', async () => {
    await postBooking(property, TEN, { smsConsent: true }, { address: '192.0.2.7' })
    expect(await db.consentEvent.findMany()).toMatchObject([
      {
        phone: CLIENT_PHONE,
        source: 'booking_page',
        address: '192.0.2.7',
        wording: expect.stringContaining('Reply STOP'),
        at: new Date(),
      },
    ])
  })

  it('when withheld means no texts to the client', async () => {
    await postBooking(property, TEN, { smsConsent: false })
    await finishJobs()
    expect(await db.message.count({ where: { to: CLIENT_PHONE } })).toBe(0)
    expect(await db.consentEvent.count()).toBe(0)
    expect(sentTo(AGENT_PHONE)).toHaveLength(1)
  })
})

describe('limits on the public form', () => {
  it.each([
    ['BOOKINGS_PER_ADDRESS_PER_HOUR', (i) => [`512555017${i}`, `2001:db8::${i}`]],
    ['BOOKINGS_PER_PHONE_PER_DAY', (i) => [CLIENT_PHONE, `192.0.2.${i}`]],
    ['BOOKINGS_PER_DAY', (i) => [`512555017${i}`, `192.0.2.${i}`]],
  ])('enforce %s, except for a caller with an API key', async (setting, visitor) => {
    process.env[setting] = '2'
    const attempt = (i, as = null) =>
      postBooking(
        property,
        chicagoTime(6, 9 + i),
        { clientPhone: visitor(i)[0] },
        { address: visitor(i)[1], as }
      )

    const answers = [await attempt(1), await attempt(1), await attempt(2), await attempt(3)]
    expect(answers.map(({ status }) => status)).toEqual([201, 409, 201, 429])
    expect(answers[3].headers['retry-after']).toBeGreaterThan(MINUTE / 1000)
    expect(await openAttention()).toHaveLength(setting === 'BOOKINGS_PER_DAY' ? 1 : 0)
    expect((await attempt(3, agent)).status).toBe(201)
  })

  it('count an IPv6 network as one address', () => {
    expect(toNetworkAddress('2001:0db8:0:1:aaaa::1')).toBe(toNetworkAddress('2001:db8:0:1::2'))
    expect(toNetworkAddress('2001:db8:0:2::1')).not.toBe(toNetworkAddress('2001:db8:0:1::1'))
    expect(toNetworkAddress('::ffff:192.0.2.1')).toBe('192.0.2.1')
  })
})
