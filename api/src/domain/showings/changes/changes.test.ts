import { advanceClock, eventually, setNow } from 'test/clock'
import { createAgent, openAttention } from 'test/database'
import { graphql } from 'test/graphql'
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

import { syncAllCalendars } from 'src/domain/calendars/sync/pollCalendars'
import { updateProperty } from 'src/domain/properties/properties'
import { db } from 'src/lib/db'
import { MINUTE } from 'src/lib/time'

const { connected, decide, runUntil, sentTo, finishJobs, textIn, twilio, worker } = useShowings()

let calendar, agent, property, booked

async function bookOn(service, settings = {}) {
  calendar = await connected(service)
  agent = calendar.agent
  property = await addProperty(agent, settings)
  booked = (await postBooking(property, chicagoTime(7, 11))).body
  await finishJobs()
}

const moveAsClient = (startsAt) =>
  graphql(
    null,
    `
      mutation ($t: String!, $at: DateTime!) {
        moveMyShowing(manageToken: $t, startsAt: $at) {
          status
        }
      }
    `,
    {
      t: booked.manageToken,
      at: startsAt,
    }
  )
const asAgent = async (field, args = '') =>
  (await graphql(agent, `mutation { ${field}(id: "${booked.showingId}" ${args}) { status } }`))[
    field
  ]
const reminders = () => sentTo(CLIENT_PHONE).filter((text) => text.startsWith('Reminder'))
const eventStarts = async () => (await calendar.events()).map(({ startsAt }) => new Date(startsAt))

describe.each(['google', 'microsoft'])('with a %s calendar', (service) => {
  beforeEach(() => bookOn(service, { stepMinutes: 30 }))

  async function editInCalendar(edit) {
    const [{ id }] = await calendar.events()
    await edit(id)
    await syncAllCalendars(db)
    await worker.runFor(MINUTE)
  }
  const dragTo = (hour) =>
    editInCalendar((id) =>
      calendar.change(id, { start: chicagoTime(7, hour), end: chicagoTime(7, hour + 1) })
    )

  it('moves a showing, even onto part of its own time, and notifies the client and the agent', async () => {
    await moveAsClient(chicagoTime(7, 11.5))
    await finishJobs()
    expect(await eventStarts()).toEqual([chicagoTime(7, 11.5)])
    expect(sentTo(CLIENT_PHONE).at(-1)).toMatch(/moved to Thu, Jan 7 at 11:30 AM/)
    expect(sentTo(AGENT_PHONE).at(-1)).toMatch(/^Showing moved/)
  })

  it('cancels once however often it is asked, and frees the slot', async () => {
    const answers = await Promise.all([
      postCancellation({ manageToken: booked.manageToken }),
      postCancellation({ showingId: booked.showingId }, agent),
      postCancellation({ eventId: booked.eventId }, agent),
    ])
    await finishJobs()
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200])
    expect(await calendar.events()).toEqual([])
    expect([sentTo(CLIENT_PHONE).length, sentTo(AGENT_PHONE).length]).toEqual([2, 2])
    expect((await postBooking(property, chicagoTime(7, 11))).status).toBe(201)
  })

  it('moves the showing when the agent moves its event, and notifies the client', async () => {
    await dragTo(18)
    expect(await loadShowing(booked)).toMatchObject({
      startsAt: chicagoTime(7, 18),
      status: 'confirmed',
    })
    expect(sentTo(CLIENT_PHONE).slice(1)).toEqual([expect.stringMatching(/moved to .* 6:00 PM/)])
    expect(await eventStarts()).toEqual([chicagoTime(7, 18)])
  })

  it('reschedules a recently missed showing when its event moves to a later time', async () => {
    await runUntil(chicagoTime(7, 12.5))
    await dragTo(18)
    expect(await loadShowing(booked)).toMatchObject({ startsAt: chicagoTime(7, 18) })
    expect(sentTo(CLIENT_PHONE).at(-1)).toMatch(/moved to .* 6:00 PM/)
  })

  it('leaves a past showing alone when its event stays in the past', async () => {
    await runUntil(chicagoTime(7, 15))
    await dragTo(13)
    expect(await loadShowing(booked)).toMatchObject({ startsAt: chicagoTime(7, 11) })
    expect(await openAttention()).toEqual([])
  })

  it('notifies the agent that a showing with an outcome cannot move with its event', async () => {
    await runUntil(chicagoTime(7, 12.5))
    await asAgent('setShowingOutcome', 'outcome: no_show')
    await dragTo(18)
    expect(await openAttention()).toMatchObject([{ cause: expect.stringContaining('is over') }])

    await decide(agent, 'showing_event', 'restore')
    await finishJobs()
    expect(await eventStarts()).toEqual([chicagoTime(7, 11)])
  })

  it('cancels the showing when the agent deletes its event', async () => {
    await editInCalendar(calendar.remove)
    expect(await loadShowing(booked)).toMatchObject({ status: 'canceled' })
    expect(sentTo(CLIENT_PHONE).at(-1)).toMatch(/is canceled/)
  })

  it('asks the agent about a move that would collide, and can put the event back', async () => {
    await postBooking(property, chicagoTime(7, 14), { clientPhone: '5125550177' })
    await finishJobs()
    await dragTo(13.5)
    expect(await loadShowing(booked)).toMatchObject({ startsAt: chicagoTime(7, 11) })
    expect(await openAttention()).toMatchObject([
      { cause: expect.stringContaining('another showing') },
    ])

    await decide(agent, 'showing_event', 'restore')
    await finishJobs()
    expect(await eventStarts()).toEqual([chicagoTime(7, 11), chicagoTime(7, 14)])
    expect(sentTo(CLIENT_PHONE)).toHaveLength(1)
  })
})

describe('a booked showing', () => {
  beforeEach(() => bookOn('google'))

  it('is canceled only with its token or by its own agent', async () => {
    const { showingId, eventId } = booked
    const otherAgent = await createAgent()
    const answers = [
      await postCancellation({}),
      await postCancellation({ showingId }),
      await postCancellation({ manageToken: showingId }),
      await postCancellation({ showingId }, otherAgent),
      await postCancellation({ eventId }, otherAgent),
    ]
    expect(answers.map(({ status }) => status)).toEqual([400, 401, 404, 404, 404])
    expect(await loadShowing(booked)).toMatchObject({ status: 'confirmed' })
  })

  it('stays where it is when the new time is taken or the calendar cannot be read', async () => {
    await postBooking(property, chicagoTime(7, 14), { clientPhone: '5125550177' })
    await expect(moveAsClient(chicagoTime(7, 14))).rejects.toMatchObject({ code: 'TAKEN' })
    await calendar.sendCommand('setFailing', { failing: true })
    await expect(moveAsClient(chicagoTime(7, 15))).rejects.toThrow('nothing has changed')
    expect(await loadShowing(booked)).toMatchObject({
      startsAt: chicagoTime(7, 11),
      status: 'confirmed',
    })
  })

  it('can be moved outside the hours by its agent, but never onto another showing', async () => {
    await postBooking(property, chicagoTime(7, 14), { clientPhone: '5125550177' })
    const to = (hour, override) =>
      `startsAt: "${chicagoTime(7, hour).toISOString()}" override: ${override}`
    await expect(asAgent('moveShowing', to(19, false))).rejects.toThrow('not one of the times')
    await expect(asAgent('moveShowing', to(13.5, true))).rejects.toMatchObject({ code: 'TAKEN' })
    await asAgent('moveShowing', to(19, true))
    expect(await loadShowing(booked)).toMatchObject({ startsAt: chicagoTime(7, 19) })
  })

  it('gets an outcome only once it has started, and then cannot be changed', async () => {
    await expect(asAgent('setShowingOutcome', 'outcome: completed')).rejects.toThrow('not started')
    setNow(chicagoTime(7, 12))
    expect(await asAgent('setShowingOutcome', 'outcome: no_show')).toEqual({ status: 'no_show' })
    expect(await asAgent('setShowingOutcome', 'outcome: completed')).toEqual({
      status: 'completed',
    })
    expect((await postCancellation({ manageToken: booked.manageToken })).status).toBe(409)
  })

  it('has a timeline of its changes, calendar writes and texts', async () => {
    const query = `{ showing(id: "${booked.showingId}") { timeline { title status } } }`
    await eventually(async () =>
      expect((await graphql(agent, query)).showing.timeline).toEqual([
        { title: 'Booked on the booking page', status: null },
        { title: 'Added to Google Calendar', status: 'done' },
        { title: expect.stringMatching(/^Text to/), status: 'delivered' },
        { title: expect.stringMatching(/^Text to/), status: 'delivered' },
        { title: 'Reminder to Avery Sample', status: 'pending' },
        { title: 'Reminder to Avery Sample', status: 'pending' },
      ])
    )
  })

  describe('reminders', () => {
    it('are sent a day and an hour before, once each even with two workers', async () => {
      const counts = []
      for (const moment of [
        chicagoTime(6, 10.9),
        chicagoTime(6, 11),
        chicagoTime(7, 9.9),
        chicagoTime(7, 10),
      ]) {
        setNow(moment)
        await Promise.all([worker.runDue(), worker.runDue()])
        counts.push(reminders().length)
      }
      expect(counts).toEqual([0, 1, 1, 2])
    })

    it('are rescheduled after a move', async () => {
      await moveAsClient(chicagoTime(8, 15))
      await runUntil(chicagoTime(9, 0))
      expect(reminders()).toEqual(Array(2).fill(expect.stringContaining('Jan 8 at 3:00 PM')))
    })

    it.each([
      [{ address: '14 Example Lane' }, '14 Example Lane on Thu, Jan 7 at 11:00 AM CST'],
      [{ timeZone: 'America/New_York' }, '12 Example Lane on Thu, Jan 7 at 12:00 PM EST'],
    ])(
      'are updated, along with the event, after the property change %j',
      async (correction, words) => {
        await runUntil(chicagoTime(6, 12))
        const { address, timeZone } = await updateProperty(agent, property.id, correction)
        await runUntil(chicagoTime(9, 0))
        expect(reminders().slice(1)).toEqual([expect.stringContaining(words)])
        expect(await db.ownEvent.findMany()).toMatchObject([{ location: address, timeZone }])
      }
    )

    it('are not sent after a cancellation', async () => {
      await asAgent('cancelShowing', 'reason: "The roof is being repaired."')
      await runUntil(chicagoTime(9, 0))
      expect(reminders()).toEqual([])
      expect(sentTo(CLIENT_PHONE).at(-1)).toContain(
        'canceled. The roof is being repaired. Book again'
      )
    })

    it('are not sent after they expire during an outage', async () => {
      setNow(chicagoTime(7, 11.1))
      await finishJobs()
      expect(reminders()).toEqual([])
    })

    it('are dropped when the showing is canceled between two attempts', async () => {
      twilio().fail({ method: 'POST', answer: 429, headers: { 'retry-after': '60' } })
      await runUntil(chicagoTime(6, 11))
      await db.showing.updateMany({ data: { status: 'canceled', revision: { increment: 1 } } })
      await runUntil(chicagoTime(9, 0))
      expect(reminders()).toEqual([])
    })
  })

  describe('when the client texts', () => {
    it.each([
      ['status', /Your next showing is 12 Example Lane on Thu, Jan 7/],
      [' r. ', /To move or call off .*\/s\/\w{25}$/],
      ['C', /See you at 12 Example Lane/],
    ])('answers "%s"', async (keyword, answer) => {
      await textIn(keyword)
      expect(sentTo(CLIENT_PHONE).at(-1)).toMatch(answer)
      expect(Boolean((await loadShowing(booked)).clientConfirmedAt)).toBe(keyword === 'C')
    })

    it('reveals nothing to another phone', async () => {
      await textIn('STATUS', { from: '+15125550177' })
      expect(sentTo('+15125550177')).toEqual(['We have no showing coming up for this number.'])
    })

    it('warns the agent that CANCEL probably meant the showing', async () => {
      advanceClock(MINUTE)
      await textIn('Cancel')
      await finishJobs()
      expect(await loadShowing(booked)).toMatchObject({ status: 'confirmed' })
      expect(sentTo(AGENT_PHONE)).toContainEqual(expect.stringContaining('probably meant'))

      await decide(agent, 'showing_cancel', 'cancel')
      expect(await loadShowing(booked)).toMatchObject({ status: 'canceled' })
    })
  })
})

describe('access notes', () => {
  const listAccessTexts = () => sentTo(CLIENT_PHONE).filter((text) => text.includes('Lockbox 4417'))
  const NOTES = { accessNotes: 'Lockbox 4417', sendAccessNotes: true }

  it('reach a confirmed visitor half an hour before, and no sooner', async () => {
    await bookOn('google', NOTES)
    await runUntil(chicagoTime(7, 10.4))
    expect(listAccessTexts()).toEqual([])
    await runUntil(chicagoTime(7, 10.6))
    expect(listAccessTexts()).toHaveLength(1)
  })

  it.each([
    ['unless the agent chose that', { sendAccessNotes: false }, async () => undefined],
    ['after a cancellation', {}, () => asAgent('cancelShowing')],
    ['without approval', { bookingMode: 'APPROVAL' }, async () => undefined],
  ])('are not sent %s', async (_, settings, then) => {
    await bookOn('google', { ...NOTES, ...settings })
    await then()
    await runUntil(chicagoTime(8, 0))
    expect(listAccessTexts()).toEqual([])
  })
})
