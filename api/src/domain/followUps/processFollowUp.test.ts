import { advanceClock, eventually, setNow } from 'test/clock'
import { createAdmin } from 'test/database'
import {
  addRule,
  GUEST,
  addGuestContact,
  listFollowUps,
  meetingAt,
  useFollowUps,
} from 'test/followUps'
import { graphql } from 'test/graphql'
import { addProperty, postBooking, postCancellation, chicagoTime } from 'test/showings'
import { CLIENT_PHONE, queueTestText } from 'test/texting'

import { grantConsent } from 'src/domain/consent/consentState'
import { changeUserAccess } from 'src/domain/operations/changeUserAccess'
import { db } from 'src/lib/db'
import { MINUTE } from 'src/lib/time'

import { replanAgentFollowUps, sweepFollowUps } from './sweepFollowUps'

const { connected, runUntil, sentTo, finishJobs, sync, textIn, thanks, twilio, worker } =
  useFollowUps()

let calendar, agent, rule
beforeEach(async () => {
  calendar = await connected('google')
  agent = calendar.agent
  rule = await addRule(agent)
  await addGuestContact(agent)
})

async function plan(...meetings) {
  await calendar.add(...meetings)
  await sync()
  return listFollowUps(agent)
}
const act = (field, { id }, args = '') =>
  graphql(agent, `mutation { ${field}(id: "${id}" ${args}) { id } }`)
const skippedFor = (words) => ({ status: 'skipped', reason: expect.stringContaining(words) })

it('waits for quiet hours to end, and does not send at exactly 9:00', async () => {
  const [{ sendAt }] = await plan(meetingAt(5, 19))
  expect(Date.parse(sendAt)).toBeGreaterThanOrEqual(+chicagoTime(6, 9))
  expect(Date.parse(sendAt)).toBeLessThan(+chicagoTime(6, 9.5))
  await runUntil(chicagoTime(6, 8.9))
  expect(thanks()).toEqual([])
  await runUntil(chicagoTime(6, 10))
  expect(thanks()).toHaveLength(1)
})

it('sends nothing in the name of a deactivated agent', async () => {
  await postBooking(await addProperty(agent), chicagoTime(5, 10))
  await createAdmin()
  await changeUserAccess(agent.id, { active: false })
  await finishJobs()
  expect(await db.followUp.findMany()).toMatchObject([{ status: 'canceled', cause: 'agent_left' }])
  await runUntil(chicagoTime(5, 13))
  expect(thanks()).toEqual([])
})

it('resends an undelivered text once, and counts the resend', async () => {
  const [{ sendAt }] = await plan(meetingAt(5, 10))
  twilio().state.failing = { [CLIENT_PHONE]: 30003 }
  await runUntil(new Date(Date.parse(sendAt) + 5000))
  await twilio().catchUp()
  twilio().state.failing = {}
  await runUntil(chicagoTime(5, 13))
  await twilio().catchUp()
  expect(thanks()).toHaveLength(2)
  expect(await graphql(agent, '{ followUpStats { sent deliveryRate } }')).toEqual({
    followUpStats: { sent: 1, deliveryRate: 1 },
  })
})

describe('a meeting that is in two calendars', () => {
  let second, eventId
  beforeEach(async () => {
    advanceClock(MINUTE)
    second = await connected('microsoft', agent)
    await second.add(meetingAt(5, 10))
    ;[eventId] = await calendar.add(meetingAt(5, 10))
    await sync()
    await db.calendarEvent.updateMany({ data: { uid: 'one invitation' } })
    await replanAgentFollowUps({ agentId: agent.id })
  })

  it('has one follow-up, so that canceling it stops the text', async () => {
    const upcoming = (await listFollowUps(agent)).filter(({ status }) => status === 'scheduled')
    expect(upcoming).toHaveLength(1)
    await act('cancelFollowUp', upcoming[0])
    await runUntil(chicagoTime(5, 13))
    expect(thanks()).toEqual([])
  })

  it('keeps its follow-up when it is deleted from the first calendar', async () => {
    await calendar.remove(eventId)
    await sync()
    await runUntil(chicagoTime(5, 13))
    expect(thanks()).toHaveLength(1)
  })
})

describe('just before sending', () => {
  it.each([
    ['opted out', () => textIn('STOP')],
    [
      'suppression list',
      () => db.suppression.create({ data: { kind: 'domain', value: 'client.example' } }),
    ],
    ['texting with them', () => textIn('Lovely to meet you')],
    ['texting with them', () => queueTestText(agent, { purpose: 'manual' })],
  ])('finds the reason "%s" (%#)', async (reason, happen) => {
    await plan(meetingAt(5, 10))
    await runUntil(chicagoTime(5, 11.1))
    await happen()
    await runUntil(chicagoTime(5, 13))
    expect(thanks()).toEqual([])
    expect(await listFollowUps(agent)).toMatchObject([skippedFor(reason)])
  })

  it('texts a person only once for two meetings on one day, even with two workers', async () => {
    await plan(meetingAt(5, 10), meetingAt(5, 10))
    setNow(chicagoTime(5, 12))
    await Promise.all([worker.runDue(), worker.runDue()])
    await runUntil(chicagoTime(5, 13))
    expect(thanks()).toHaveLength(1)
    expect(await listFollowUps(agent)).toContainEqual(
      expect.objectContaining(skippedFor('already had'))
    )
  })

  it('drops a text that an outage has delayed too long', async () => {
    await plan(meetingAt(5, 10))
    setNow(chicagoTime(5, 18))
    await finishJobs()
    expect(thanks()).toEqual([])
    expect(await listFollowUps(agent)).toMatchObject([skippedFor('outage')])
  })

  it('checks again while the text waits for Twilio', async () => {
    await plan(meetingAt(5, 10))
    twilio().fail({ method: 'POST', answer: 429, headers: { 'retry-after': '3600' } })
    await runUntil(chicagoTime(5, 12))
    await calendar.remove((await calendar.events())[0].id)
    await sync()
    await runUntil(chicagoTime(5, 15))
    expect(thanks()).toEqual([])
    expect(await listFollowUps(agent)).toMatchObject([{ status: 'canceled' }])
  })
})

describe('a showing', () => {
  let booked
  beforeEach(async () => {
    booked = (
      await postBooking(await addProperty(agent), chicagoTime(5, 10), { clientEmail: GUEST.email })
    ).body
    await finishJobs()
    await sync()
  })

  it('is followed up once, although it is in the calendar too', async () => {
    await runUntil(chicagoTime(6, 0))
    await sweepFollowUps()
    expect(thanks()).toEqual([expect.stringContaining('12 Example Lane')])
    expect(await listFollowUps(agent)).toMatchObject([{ status: 'sent' }])
  })

  it('is not followed up after a no-show', async () => {
    await runUntil(chicagoTime(5, 11))
    await act('setShowingOutcome', { id: booked.showingId }, 'outcome: no_show')
    await runUntil(chicagoTime(6, 0))
    expect([thanks(), await listFollowUps(agent)]).toMatchObject([
      [],
      [skippedFor('did not show up')],
    ])
  })

  it('can be fixed with another number when the booking’s number cannot receive texts', async () => {
    await db.phoneStanding.update({ where: { phone: CLIENT_PHONE }, data: { flagCode: 30006 } })
    await grantConsent(db, { phone: '+15125550177', source: 'agent' })
    await runUntil(chicagoTime(5, 12))
    const [skipped] = await listFollowUps(agent)
    expect(skipped).toMatchObject(skippedFor('no mobile'))
    await act('mendFollowUp', skipped, 'input: {phone: "512 555 0177"}')
    await finishJobs()
    expect(thanks('+15125550177')).toHaveLength(1)
  })

  it('is followed up when the last stop of its tour, after it, is canceled', async () => {
    const last = (await postBooking(await addProperty(agent), chicagoTime(5, 12))).body
    await db.showing.updateMany({ data: { tourId: 'one tour' } })
    await runUntil(chicagoTime(5, 11.9))
    expect(thanks()).toEqual([])
    await postCancellation({ manageToken: last.manageToken })
    await finishJobs()
    expect(thanks()).toHaveLength(1)
  })

  it('is not followed up after a cancellation', async () => {
    await postCancellation({ manageToken: booked.manageToken })
    await runUntil(chicagoTime(6, 0))
    expect([thanks(), await listFollowUps(agent)]).toMatchObject([[], [{ status: 'canceled' }]])
  })
})

describe('rules', () => {
  it('with keywords come first, and missing values still make a sentence', async () => {
    const wording = 'Hi {{ first_name }}, thanks for {{meeting_title}} at {{ address }}.'
    await addRule(agent, { titleKeywords: ['CONSULT'], wording })
    await db.contact.updateMany({ data: { firstName: null, lastName: null } })
    const rows = await plan(
      meetingAt(5, 10, {
        attendees: [{ email: GUEST.email }],
        location: 'https://video.example/1',
      }),
      meetingAt(6, 10, { title: 'Lunch' })
    )
    expect(rows.map(({ body }) => body)).toEqual([
      'Hi there, thanks for Buyer consultation at the property.',
      expect.stringContaining('Thanks for your time'),
    ])
  })

  it('apply to what is already planned when they change', async () => {
    await plan(meetingAt(5, 10))
    await addRule(agent, { titleKeywords: ['valuation'] }, rule.id)
    await finishJobs()
    expect(await listFollowUps(agent)).toMatchObject([skippedFor('matches none')])
    await addRule(agent, { minMinutes: 90, maxMinutes: 90 }, rule.id)
    await finishJobs()
    expect(await listFollowUps(agent)).toMatchObject([
      { sendAt: chicagoTime(5, 12.5).toISOString() },
    ])
  })

  it.each([
    [{ wording: 'Hi {{ nickname }}' }, 'wording: There is no placeholder'],
    [{ laterSteps: [{ afterDays: 2, wording: 'Reply YES' }] }, 'laterSteps[0].wording'],
    [{ minMinutes: 50 }, 'maxMinutes'],
  ])('reject %j', (input, message) => expect(addRule(agent, input)).rejects.toThrow(message))

  it('can wait for approval', async () => {
    await addRule(agent, { automatic: false }, rule.id)
    const [first] = await plan(meetingAt(5, 10), meetingAt(6, 10))
    await runUntil(chicagoTime(5, 19))
    expect(thanks()).toEqual([])
    await act('approveFollowUp', first)
    await runUntil(chicagoTime(10, 0))
    expect(await listFollowUps(agent)).toMatchObject([
      { status: 'sent' },
      skippedFor('not approved'),
    ])
  })

  it('can have a step after the meeting has left the sync window', async () => {
    await addRule(agent, { laterSteps: [{ afterDays: 60, wording: 'Hi again' }] }, rule.id)
    await plan(meetingAt(5, 10))
    await runUntil(chicagoTime(50, 0))
    await sync()
    await runUntil(chicagoTime(70, 0))
    expect(thanks().slice(1)).toEqual(['Hi again'])
  })

  describe('with later steps', () => {
    beforeEach(async () => {
      const laterSteps = [2, 3].map((afterDays) => ({
        afterDays,
        wording: `Hi again, ${afterDays}`,
      }))
      await addRule(agent, { laterSteps }, rule.id)
      await plan(meetingAt(5, 10))
      await runUntil(chicagoTime(8, 0))
    })

    it('send each in turn', async () => {
      await runUntil(chicagoTime(20, 0))
      expect(thanks().slice(1)).toEqual(['Hi again, 2', 'Hi again, 3'])
    })

    it('stop on any reply, which counts in the rates', async () => {
      await textIn('Thinking about it')
      await runUntil(chicagoTime(20, 0))
      expect(thanks()).toHaveLength(2)
      expect((await listFollowUps(agent)).at(-1)).toMatchObject(skippedFor('They replied'))
      await eventually(async () =>
        expect(await graphql(agent, '{ followUpStats { sent deliveryRate replyRate } }')).toEqual({
          followUpStats: { sent: 2, deliveryRate: 1, replyRate: 0.5 },
        })
      )
    })
  })
})

describe('the agent', () => {
  it('can change the text and the time', async () => {
    const [followUp] = await plan(meetingAt(5, 10))
    const input = `input: {body: "Hi {{ x }}!", sendAt: "${chicagoTime(5, 16).toISOString()}"}`
    await act('editFollowUp', followUp, input)
    await runUntil(chicagoTime(5, 15.9))
    expect(thanks()).toEqual([])
    await runUntil(chicagoTime(5, 16.1))
    expect(thanks()).toEqual(['Hi {{ x }}!'])
  })

  it('can cancel, which a move of the meeting does not undo', async () => {
    await act('cancelFollowUp', (await plan(meetingAt(5, 10)))[0])
    await calendar.change((await calendar.events())[0].id, meetingAt(6, 10))
    await sync()
    await runUntil(chicagoTime(7, 0))
    expect([thanks(), await listFollowUps(agent)]).toMatchObject([[], [{ status: 'canceled' }]])
  })

  it('can send now, once, even at night', async () => {
    const [followUp] = await plan(meetingAt(5, 20))
    await runUntil(chicagoTime(5, 22))
    await Promise.all([act('sendFollowUpNow', followUp), act('sendFollowUpNow', followUp)])
    await finishJobs()
    expect(thanks()).toHaveLength(1)
    await expect(act('sendFollowUpNow', followUp)).rejects.toThrow('already been sent')
  })

  it('cannot send now to someone who opted out', async () => {
    const [followUp] = await plan(meetingAt(5, 10))
    await textIn('STOP')
    await expect(act('sendFollowUpNow', followUp)).rejects.toThrow('opted out')
    await finishJobs()
    expect(sentTo(CLIENT_PHONE).join()).not.toContain('Thanks')
  })
})
