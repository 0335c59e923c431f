import { eventually } from 'test/clock'
import { openAttention } from 'test/database'
import { graphql } from 'test/graphql'
import { addProperty, postBooking, postCancellation, chicagoTime, useShowings } from 'test/showings'
import { useSimulator } from 'test/simulators'
import { CLIENT_PHONE, postSignedWebhook } from 'test/texting'

import { emailWorker } from 'src/domain/email/worker'
import { db } from 'src/lib/db'
import { HOUR } from 'src/lib/time'
import { mailSimulator } from 'src/sandbox/mail/simulator'

const { connected, sentTo, finishJobs, textIn, twilio, worker } = useShowings(emailWorker)
useSimulator(mailSimulator)

const EMAIL = { clientEmail: 'avery@example.com' }

let agent, booked

async function bookAs(client = {}, settings = {}) {
  agent = (await connected('google')).agent
  booked = (await postBooking(await addProperty(agent, settings), chicagoTime(7, 11), client)).body
}

async function asAgent(field, args = '') {
  await graphql(agent, `mutation { ${field}(id: "${booked.showingId}" ${args}) { id } }`)
  await finishJobs()
}
const move = () => asAgent('moveShowing', `startsAt: "${chicagoTime(7, 14).toISOString()}"`)
const emailStates = async () =>
  (await db.send.findMany({ where: { channel: 'email' } })).map(({ state }) => state).sort()

describe('an undelivered confirmation', () => {
  // The simulator sends no receipt for this number.
  const clientPhone = '+15005550100'

  async function failAs(ErrorCode: string) {
    const where = { to: clientPhone, sid: { not: null } }
    const { sid } = await db.message.findFirstOrThrow({ where, orderBy: { at: 'asc' } })
    await postSignedWebhook('twilioCallback', {
      MessageSid: sid,
      MessageStatus: 'undelivered',
      ErrorCode,
    })
    await worker.runFor(HOUR)
  }

  it.each([
    ['is emailed if the showing is unchanged', async () => undefined, 'done'],
    ['is not emailed after a move', move, 'dropped'],
  ])('%s', async (_, meanwhile, state) => {
    await bookAs({ ...EMAIL, clientPhone })
    await finishJobs()
    await meanwhile()
    await failAs('30007')
    expect(await emailStates()).toEqual([state])
  })

  it.each([
    ['is sent again if the showing is unchanged', async () => undefined, 2],
    ['is not sent again after a move', move, 1],
  ])('%s', async (_, meanwhile, times) => {
    await bookAs({ clientPhone })
    await finishJobs()
    await meanwhile()
    await failAs('30003')
    expect(sentTo(clientPhone).filter((text) => text.includes('is confirmed'))).toHaveLength(times)
  })
})

it('drops an email that was still waiting when the showing changed', async () => {
  await bookAs({ ...EMAIL, smsConsent: false })
  await move()
  expect(await emailStates()).toEqual(['done', 'dropped'])
  expect(await openAttention()).toEqual([])
})

describe('an unreachable client', () => {
  const flagged = async () =>
    (await openAttention()).filter(({ kind }) => kind === 'showing_untold')
  const askedToCall = (text: RegExp) => [{ ownerId: agent.id, cause: expect.stringMatching(text) }]

  it.each([
    ['a cancellation', {}, () => asAgent('cancelShowing'), /was canceled.*\(512\) 555-0142/],
    [
      'a declined request',
      { bookingMode: 'APPROVAL' },
      () => asAgent('cancelShowing'),
      /was declined/,
    ],
    ['a move', {}, move, /2:00 PM/],
  ])('is flagged for a call after %s', async (_, settings, change, text) => {
    await bookAs({ smsConsent: false }, settings)
    expect(await flagged()).toEqual([])
    await change()
    expect(await flagged()).toMatchObject(askedToCall(text))
  })

  it.each([
    ['opted out', () => textIn('STOP'), /opted out/],
    [
      'opted out only at Twilio',
      async () => (twilio().state.failing = { [CLIENT_PHONE]: 21610 }),
      /opted out/,
    ],
    [
      'suppressed',
      () => db.suppression.create({ data: { kind: 'phone', value: CLIENT_PHONE } }),
      /suppression/,
    ],
    [
      'flagged',
      () => db.phoneStanding.create({ data: { phone: CLIENT_PHONE, flagCode: 30006 } }),
      /landline/,
    ],
    [
      'paused',
      () => db.phoneStanding.create({ data: { phone: CLIENT_PHONE, pausedAt: new Date() } }),
      /paused/,
    ],
  ])('is flagged when their number is %s', async (_, block, why) => {
    await bookAs()
    await finishJobs()
    await block()
    await asAgent('cancelShowing')
    await eventually(async () => {
      await worker.runDue()
      expect(await flagged()).toMatchObject(askedToCall(why))
    })
  })

  it('is not flagged after making the change themselves', async () => {
    await bookAs()
    await textIn('STOP')
    await move()
    expect(await flagged()).toHaveLength(1)
    await postCancellation({ manageToken: booked.manageToken })
    await finishJobs()
    expect(await flagged()).toEqual([])
  })
})
