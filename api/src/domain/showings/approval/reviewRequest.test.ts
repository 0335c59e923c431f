import { openAttention } from 'test/database'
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

import { DAY, HOUR, MINUTE } from 'src/lib/time'

const { connected, decide, sentTo, finishJobs, textIn, worker } = useShowings()

const TEN = chicagoTime(8, 10)
const loadStatus = async (booked) => (await loadShowing(booked)).status

let calendar, agent
beforeEach(async () => {
  calendar = await connected('google')
  agent = calendar.agent
})

describe('when the calendar cannot be read', () => {
  let property, booked
  beforeEach(async () => {
    property = await addProperty(agent)
    await calendar.sendCommand('setFailing', { failing: true })
    const { status, body } = await postBooking(property, TEN)
    expect([status, body.status]).toEqual([202, 'requested'])
    booked = body
    await worker.runFor(MINUTE)
  })
  const recover = () => calendar.sendCommand('setFailing', { failing: false })

  it('reserves the slot, and confirms once the calendar shows it free', async () => {
    expect((await postBooking(property, TEN, { clientPhone: '5125550177' })).status).toBe(409)
    await recover()
    await worker.runFor(MINUTE)
    expect(await loadStatus(booked)).toBe('confirmed')
    expect(await calendar.events()).toMatchObject([{ id: booked.eventId }])
    expect(sentTo(CLIENT_PHONE)).toEqual([
      expect.stringMatching(/your request/),
      expect.stringMatching(/confirmed/),
    ])
  })

  it('notifies the client when it turns out to be busy', async () => {
    await calendar.add({ start: TEN.toISOString(), end: chicagoTime(8, 11).toISOString() })
    await recover()
    await worker.runFor(MINUTE)
    expect(await loadStatus(booked)).toBe('declined')
    expect(sentTo(CLIENT_PHONE).at(-1)).toMatch(/not free then. Pick another time: .*\/book\//)
  })

  it('lets the agent decide when it stays unreadable', async () => {
    await worker.runFor(HOUR)
    expect(await loadStatus(booked)).toBe('requested')
    await decide(agent, 'showing_request', 'confirm')
    expect(await loadStatus(booked)).toBe('confirmed')
  })
})

it('keeps a booking as a request while access is revoked, and writes its event after reconnecting', async () => {
  await calendar.sendCommand('revokeAccess')
  const { status, body } = await postBooking(await addProperty(agent), TEN)
  await finishJobs()
  expect(status).toBe(202)
  expect(await openAttention()).toHaveLength(1)

  await calendar.reconnect()
  await worker.runFor(MINUTE)
  expect(await loadStatus(body)).toBe('confirmed')
  expect(await calendar.events()).toHaveLength(1)
})

describe('a property that needs approval', () => {
  const SELLER = '+15125550188'
  const answer = async (text, from = SELLER) => {
    await textIn(text, { from })
    await finishJobs()
  }
  const byLink = (token, approve) =>
    graphql(
      null,
      `mutation { answerApprovalRequest(token: "${token}", approve: ${approve}) { state } }`
    )
  const tokenIn = (text) => /\/a\/(\w+)/.exec(text)[1]

  let property, booked
  beforeEach(async () => {
    property = await addProperty(agent, {
      bookingMode: 'APPROVAL',
      sellerPhone: SELLER,
      stepMinutes: 30,
    })
    booked = (await postBooking(property, TEN)).body
    await finishJobs()
  })

  it('reserves the slot against an overlapping request, and asks the seller', async () => {
    expect(booked.status).toBe('requested')
    expect((await postBooking(property, chicagoTime(8, 10.5))).status).toBe(409)
    expect(sentTo(SELLER)).toEqual([expect.stringContaining('Reply Y to approve or N to decline')])
    expect(sentTo(SELLER)[0]).not.toContain('Avery')
    expect(await calendar.events()).toEqual([])
  })

  it.each([
    ['y', 'confirmed'],
    ['Yes!', 'confirmed'],
    [' N ', 'declined'],
    ['no', 'declined'],
    ['Not sure yet', 'requested'],
  ])('treats "%s" as %s', async (text, status) => {
    await answer(text)
    expect(await loadStatus(booked)).toBe(status)
  })

  it('ignores an answer from another phone', async () => {
    const { approvalCode } = await loadShowing(booked)
    await answer('Y', CLIENT_PHONE)
    await answer(`Y ${approvalCode}`, AGENT_PHONE)
    expect(await loadStatus(booked)).toBe('requested')
  })

  it('gives one event and one set of texts when approved several times at once', async () => {
    const token = tokenIn(sentTo(SELLER)[0])
    const confirm = () =>
      graphql(agent, `mutation { confirmShowing(id: "${booked.showingId}") { id } }`)
    await Promise.all([byLink(token, true), byLink(token, true), textIn('Y', { from: SELLER })])
    await Promise.all([confirm(), confirm(), worker.runDue()])
    await finishJobs()
    expect(await calendar.events()).toHaveLength(1)
    expect(sentTo(CLIENT_PHONE).filter((text) => text.includes('is confirmed'))).toHaveLength(1)
    expect(sentTo(AGENT_PHONE).filter((text) => text.startsWith('New showing'))).toHaveLength(1)
  })

  it('asks for a code when several requests are open, and answers the matching one', async () => {
    const second = (await postBooking(property, chicagoTime(8, 14))).body
    await finishJobs()
    const { approvalCode } = await loadShowing(second)
    expect(sentTo(SELLER).at(-1)).toContain(`Reply Y ${approvalCode} to approve`)

    await answer('Y')
    expect(sentTo(SELLER).at(-1)).toMatch(/^Which one.*\n\d{3}: .*10:00 AM.*\n\d{3}: .*2:00 PM/)
    await answer(`n${approvalCode}`)
    await answer(`Y ${approvalCode}`)
    expect(sentTo(SELLER).at(-1)).toContain('already closed')
    expect([await loadStatus(booked), await loadStatus(second)]).toEqual(['requested', 'declined'])
  })

  it('checks the calendar again on approval', async () => {
    await calendar.add({ start: TEN.toISOString(), end: chicagoTime(8, 11).toISOString() })
    await answer('Y')
    expect(await loadStatus(booked)).toBe('declined')
    expect(sentTo(SELLER).at(-1)).toContain('not going ahead')
  })

  it('escalates an unanswered request to the agent, then frees the slot and notifies the client', async () => {
    await worker.runFor(HOUR)
    expect(sentTo(AGENT_PHONE).at(-1)).toMatch(/^Still not confirmed/)
    expect(await openAttention()).toMatchObject([{ kind: 'showing_request' }])

    await worker.runFor(DAY)
    expect(await loadStatus(booked)).toBe('declined')
    expect(sentTo(CLIENT_PHONE).at(-1)).toContain('could not confirm it in time')
    expect((await openAttention()).map(({ kind }) => kind)).not.toContain('showing_request')
    expect((await postBooking(property, TEN)).status).toBe(202)
  })

  it('asks again after a move, when the old link no longer works', async () => {
    const token = tokenIn(sentTo(SELLER)[0])
    await answer('Y')
    const startsAt = chicagoTime(8, 15).toISOString()
    await graphql(
      null,
      `mutation { moveMyShowing(manageToken: "${booked.manageToken}", startsAt: "${startsAt}") { status } }`
    )
    await finishJobs()
    await expect(byLink(token, true)).rejects.toMatchObject({ code: 'NOT_FOUND' })
    expect(await calendar.events()).toMatchObject([
      { startsAt, title: expect.stringMatching(/^Requested/) },
    ])

    await byLink(tokenIn(sentTo(SELLER).at(-1)), true)
    await finishJobs()
    expect(await calendar.events()).toMatchObject([
      { startsAt, title: expect.stringMatching(/^Showing/) },
    ])
  })

  it('notifies the seller that the old time is free after a move', async () => {
    await answer('Y')
    const startsAt = chicagoTime(8, 15).toISOString()
    await graphql(
      agent,
      `mutation { moveShowing(id: "${booked.showingId}", startsAt: "${startsAt}") { id } }`
    )
    await finishJobs()
    expect(sentTo(SELLER).slice(2)).toEqual([
      expect.stringMatching(/10:00 AM CST is not going ahead/),
      expect.stringMatching(/3:00 PM CST. Reply Y/),
    ])
  })

  it('notifies the seller when the agent confirms without their answer', async () => {
    await worker.runFor(HOUR)
    await decide(agent, 'showing_request', 'confirm')
    await finishJobs()
    expect(sentTo(SELLER).slice(1)).toEqual([expect.stringMatching(/has confirmed .* 10:00 AM/)])
  })

  it('cannot be approved once the client has canceled', async () => {
    await postCancellation({ manageToken: booked.manageToken })
    const { answerApprovalRequest } = await byLink(tokenIn(sentTo(SELLER)[0]), true)
    await finishJobs()
    expect([answerApprovalRequest.state, await loadStatus(booked)]).toEqual(['closed', 'canceled'])
  })
})

it('asks the agent when the property has no seller', async () => {
  const { body } = await postBooking(await addProperty(agent, { bookingMode: 'APPROVAL' }), TEN)
  await finishJobs()
  expect(sentTo(AGENT_PHONE)).toEqual([expect.stringContaining('Reply Y')])
  await textIn('Y', { from: AGENT_PHONE })
  await finishJobs()
  expect(await loadStatus(body)).toBe('confirmed')
})
