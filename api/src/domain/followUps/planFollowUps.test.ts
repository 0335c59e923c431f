import { SERVICES } from 'test/calendars'
import { setNow } from 'test/clock'
import { createAgent } from 'test/database'
import {
  addRule,
  GUEST,
  addGuestContact,
  listFollowUps,
  meetingAt,
  useFollowUps,
} from 'test/followUps'
import { chicagoTime } from 'test/showings'

import { db } from 'src/lib/db'
import { DAY, MINUTE } from 'src/lib/time'

import { sweepFollowUps } from './sweepFollowUps'

const { connected, runUntil, sync, thanks, worker } = useFollowUps()

const minutesAfterEnd = ({ sendAt, meetingEndsAt }) =>
  (Date.parse(sendAt) - Date.parse(meetingEndsAt)) / MINUTE

describe.each(SERVICES)('a meeting in a %s calendar', (service) => {
  let calendar, agent
  beforeEach(async () => {
    calendar = await connected(service)
    agent = calendar.agent
    await addRule(agent)
    await addGuestContact(agent)
  })

  it('gets one text, 20 to 45 minutes after its end, at a moment that is chosen once', async () => {
    await calendar.add(meetingAt(5, 10))
    await sync()
    const [planned] = await listFollowUps(agent)
    expect(planned).toMatchObject({
      meetingTitle: 'Buyer consultation',
      status: 'scheduled',
      reason: null,
    })
    expect(minutesAfterEnd(planned)).toBeGreaterThanOrEqual(20)
    expect(minutesAfterEnd(planned)).toBeLessThanOrEqual(45)

    await Promise.all([sync(), sweepFollowUps(), sweepFollowUps()])
    await runUntil(new Date(Date.parse(planned.sendAt) - 1000))
    expect([await listFollowUps(agent), thanks()]).toEqual([[planned], []])

    await runUntil(chicagoTime(5, 12))
    await Promise.all([sync(), sweepFollowUps()])
    expect(thanks()).toEqual([planned.body])
    expect(planned.body).toMatch(/^Hi Avery, it's Morgan Example. Thanks for your time\. /)
    expect(await listFollowUps(agent)).toMatchObject([{ status: 'sent' }])
  })

  it('has its text rescheduled when it moves', async () => {
    const [id] = await calendar.add(meetingAt(5, 10))
    await sync()
    const [before] = await listFollowUps(agent)
    await calendar.change(id, meetingAt(6, 14))
    await sync()
    const [after] = await listFollowUps(agent)
    expect(Date.parse(after.sendAt) - Date.parse(before.sendAt)).toBe(
      +chicagoTime(6, 14) - +chicagoTime(5, 10)
    )

    await runUntil(chicagoTime(6, 15))
    expect(thanks()).toEqual([])
    await runUntil(chicagoTime(6, 16))
    expect(thanks()).toHaveLength(1)
  })

  it.each([
    ['is canceled', (id) => calendar.remove(id), 'canceled'],
    [
      'loses its guest',
      (id) => calendar.change(id, { attendees: [{ ...GUEST, response: 'declined' }] }),
      'skipped',
    ],
    ['is postponed', (id) => calendar.change(id, meetingAt(20, 10)), 'scheduled'],
  ])('gets no text when it %s, though the notification is lost', async (_, change, status) => {
    const [id] = await calendar.add(meetingAt(5, 10))
    await sync()
    await change(id)
    await runUntil(chicagoTime(6, 0))
    expect(thanks()).toEqual([])
    expect(await listFollowUps(agent)).toMatchObject([{ status }])
  })

  it('is followed up for each occurrence that takes place', async () => {
    await calendar.add(meetingAt(5, 10, { repeat: 'FREQ=WEEKLY;COUNT=3' }))
    await sync()
    const [, second] = await calendar.events()
    await calendar.remove(second.id)
    await sync()
    await runUntil(chicagoTime(20, 0))
    expect((await listFollowUps(agent)).map(({ status }) => status)).toEqual([
      'sent',
      'canceled',
      'sent',
    ])
    expect(thanks()).toHaveLength(2)
  })

  it('waits while access is revoked, and is dropped with the reason when that lasts', async () => {
    await calendar.add(meetingAt(5, 10))
    await sync()
    await calendar.sendCommand('revokeAccess')
    await runUntil(chicagoTime(5, 13))
    expect(await listFollowUps(agent)).toMatchObject([
      { status: 'scheduled', reason: expect.stringMatching(/calendar/) },
    ])
    await runUntil(chicagoTime(5, 19))
    await calendar.reconnect()
    await sync()
    expect(thanks()).toEqual([])
    expect(await listFollowUps(agent)).toMatchObject([
      { status: 'skipped', reason: expect.stringMatching(/outage/) },
    ])
  })

  it('gets no text if it was over when the calendar was connected', async () => {
    const newcomer = await createAgent()
    await addRule(newcomer)
    await addGuestContact(newcomer)
    setNow(chicagoTime(5, 11.1))
    await (await connected(service, newcomer)).add(meetingAt(5, 10))
    await sync()
    await runUntil(chicagoTime(6, 0))
    expect(thanks()).toEqual([])
    expect(await listFollowUps(newcomer)).toMatchObject([
      { reason: expect.stringMatching(/ended before/) },
    ])
  })

  it('is skipped with the reason when it does not qualify, without affecting other meetings', async () => {
    const crowd = Array.from({ length: 400 }, (_, i) => ({ email: `guest${i}@client.example` }))
    const cases = {
      'all-day': { start: '2027-01-06', end: '2027-01-07' },
      'Nobody else': { attendees: [] },
      'colleague or a room': {
        attendees: [
          { email: 'pat@sales.brokerage.example' },
          { email: 'r1@rooms.example', room: true },
        ],
      },
      'You declined': { organizer: GUEST.email, response: 'declined' },
      'from outside your company declined': { attendees: [{ ...GUEST, response: 'declined' }] },
      'more than 10 guests': { attendees: crowd },
      'no end': { end: undefined },
    }
    const skipped = Object.entries(cases).map(([title, fields]) =>
      meetingAt(5, 10, { title, ...fields })
    )
    await calendar.add(...skipped, meetingAt(5, 10, { title: undefined }))
    await sync()

    const rows = await listFollowUps(agent)
    for (const title of Object.keys(cases)) {
      const expected = {
        meetingTitle: title,
        status: 'skipped',
        reason: expect.stringContaining(title),
      }
      expect(rows).toContainEqual(expect.objectContaining(expected))
    }
    expect(rows.filter(({ status }) => status === 'scheduled')).toMatchObject([
      { meetingTitle: null },
    ])
  })
})

it('does not treat a gmail.com client of a gmail.com agent as a colleague', async () => {
  const agent = await createAgent({ email: 'fictitious.agent@gmail.com' })
  const colleague = await createAgent({ email: 'fictitious.colleague@gmail.com' })
  const calendar = await connected('google', agent)
  await addRule(agent)
  const attendees = [{ email: colleague.email }, { email: 'fictitious.client@gmail.com' }]
  await calendar.add(meetingAt(5, 10, { attendees }))
  await sync()
  expect(await db.followUp.findMany()).toMatchObject([{ email: 'fictitious.client@gmail.com' }])
})

it('does not treat the domain of a connected account as the company’s', async () => {
  const agent = await createAgent()
  const calendar = await connected('google', { ...agent, email: 'morgan@client.example' })
  await addRule(agent)
  await calendar.add(meetingAt(5, 10))
  await sync()
  expect(await db.followUp.findMany()).toMatchObject([{ email: GUEST.email }])
})

it('plans a distant meeting once it enters the planning window', async () => {
  const calendar = await connected('google')
  await calendar.add(meetingAt(100, 10))
  await sync()
  expect(await listFollowUps(calendar.agent)).toEqual([])
  await worker.runFor(40 * DAY)
  await sweepFollowUps()
  expect(await listFollowUps(calendar.agent)).toMatchObject([
    { reason: 'Your follow-up rules are off.' },
  ])
})
