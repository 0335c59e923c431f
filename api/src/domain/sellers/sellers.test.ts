import { advanceClock, setNow } from 'test/clock'
import { createAgent } from 'test/database'
import { addRule, listFollowUps } from 'test/followUps'
import { graphql } from 'test/graphql'
import { addProperty, postBooking, chicagoTime, useShowings } from 'test/showings'
import { CLIENT_PHONE, queueTestText } from 'test/texting'

import { followUpsWorker } from 'src/domain/followUps/worker'
import { db } from 'src/lib/db'
import { DAY, MINUTE } from 'src/lib/time'

import { submitFeedback, setFeedbackShared, findShowingToRate } from './feedback'
import { addOwnOpenHouse, deleteOwnOpenHouse, findOpenHouse, signInVisitor } from './openHouses'
import { loadSellerReport } from './report'
import { sendWeeklyReports } from './sendWeeklyReports'
import { sellersWorker } from './worker'

const { runUntil, sentTo, finishJobs, textIn } = useShowings(followUpsWorker, sellersWorker)

const ADDRESS = '192.0.2.1'
const lastPart = (link) => link.split('/').at(-1)

let agent, property
beforeEach(async () => {
  agent = await createAgent()
  property = await addProperty(agent)
  await addRule(agent)
})

async function shareReport(input = '{}') {
  const mutation = `mutation { shareSellerReport(propertyId: "${property.id}", input: ${input}) { url } }`
  return (await graphql(agent, mutation)).shareSellerReport.url
}

describe('after a showing', () => {
  let showingId, token
  beforeEach(async () => {
    const client = { smsConsent: true, clientEmail: 'avery@client.example' }
    showingId = (await postBooking(property, chicagoTime(5, 10), client)).body.showingId
    await runUntil(chicagoTime(5, 12))
    token = lastPart(sentTo(CLIENT_PHONE).at(-1))
  })

  it.each([
    ['4', 4],
    [' 5! ', 5],
    ['3/5', 3],
    ['2 stars', 2],
    ['6', undefined],
    ['4 works for me', undefined],
  ])('reads the reply "%s" as the rating %s', async (reply, rating) => {
    await textIn(reply)
    expect((await db.feedback.findFirst())?.rating).toBe(rating)
  })

  it('does not read a number as a rating once the agent has asked something else', async () => {
    advanceClock(MINUTE)
    await queueTestText(agent, { purpose: 'manual', body: 'How many bedrooms do you need?' })
    await textIn('3')
    expect(await db.feedback.count()).toBe(0)
  })

  it('shows the seller only what the agent shares, and nobody’s details', async () => {
    const report = lastPart(await shareReport())
    const answers = { rating: 4, price: 'high', comment: 'Avery here: the roof worries us.' }
    await submitFeedback(token, answers, ADDRESS)
    expect(await loadSellerReport(report)).toMatchObject({ showingsHeld: 1, feedback: [] })

    await setFeedbackShared(agent, showingId, true, 'The roof is a worry.')
    const shown = await loadSellerReport(report)
    expect(shown.feedback).toEqual([{ rating: 4, price: 'high', comment: 'The roof is a worry.' }])
    expect(shown.weeks.map(({ showings }) => showings)).toEqual([0, 0, 0, 1])
    expect(JSON.stringify(shown)).not.toMatch(/avery|5550142/i)

    await submitFeedback(token, { rating: 1 }, ADDRESS)
    expect((await loadSellerReport(report)).feedback).toEqual([])
  })

  it('rejects invalid feedback, and links that are altered, expired or for another purpose', async () => {
    await expect(submitFeedback(token, { rating: 6 }, ADDRESS)).rejects.toThrow('rating: ')
    const altered = token.slice(0, -1) + (token.endsWith('a') ? 'b' : 'a')
    for (const bad of [altered, lastPart(await shareReport()), showingId, 'z'.repeat(43)]) {
      expect(await findShowingToRate(bad)).toBeNull()
    }
    expect(await findShowingToRate(token)).not.toBeNull()
    advanceClock(30 * DAY)
    expect(await findShowingToRate(token)).toBeNull()
  })
})

describe('the seller’s link', () => {
  const SELLER = '+15125550188'

  it('stops working permanently when it is revoked', async () => {
    const first = await shareReport()
    expect(await shareReport()).toBe(first)
    await graphql(agent, `mutation { revokeSellerReport(propertyId: "${property.id}") }`)
    expect(await loadSellerReport(lastPart(await shareReport()))).not.toBeNull()
    expect(await loadSellerReport(lastPart(first))).toBeNull()
  })

  it('is sent once a week, in the daytime, until the home is off the market', async () => {
    const url = await shareReport(
      '{weeklyPhone: "512 555 0188", weeklyEmail: "seller@example.com"}'
    )
    const counts = []
    for (const [day, hour] of [
      [4, 9],
      [4, 10],
      [4, 11],
      [10, 12],
      [11, 3],
      [12, 15],
      [18, 10],
    ]) {
      setNow(chicagoTime(day, hour))
      if (day === 18) await db.property.updateMany({ data: { bookingOpen: false } })
      await sendWeeklyReports()
      await finishJobs()
      counts.push(sentTo(SELLER).length)
    }
    expect(counts).toEqual([0, 1, 1, 1, 1, 2, 2])
    expect(sentTo(SELLER)[0]).toContain(url)
    expect(await db.email.count({ where: { to: 'seller@example.com' } })).toBe(2)
  })
})

describe('an open house', () => {
  const VISITOR = { clientName: 'Avery Sample', clientPhone: '(512) 555-0142', smsConsent: true }
  let id
  beforeEach(async () => {
    id = (await addOwnOpenHouse(agent, property.id, chicagoTime(9, 13), chicagoTime(9, 16))).id
    setNow(chicagoTime(9, 14))
  })

  it('records contact and consent, and follows up once after its end', async () => {
    await Promise.all([signInVisitor(id, VISITOR, ADDRESS), signInVisitor(id, VISITOR, ADDRESS)])
    await signInVisitor(id, { clientName: 'Quiet Sample', clientPhone: '5125550177' }, ADDRESS)
    await runUntil(chicagoTime(9, 16.3))
    expect(sentTo(CLIENT_PHONE)).toEqual([])
    await runUntil(chicagoTime(9, 17))

    expect(sentTo(CLIENT_PHONE)).toEqual([
      expect.stringContaining('Thanks for your time at 12 Example Lane'),
    ])
    expect((await listFollowUps(agent)).map(({ status }) => status).sort()).toEqual([
      'sent',
      'skipped',
    ])
    expect(await db.contact.count()).toBe(2)
    expect(await db.consentEvent.findFirst()).toMatchObject({
      phone: CLIENT_PHONE,
      source: 'open_house',
      address: ADDRESS,
    })
    await expect(deleteOwnOpenHouse(agent, id)).rejects.toThrow('signed in')
  })

  it('accepts sign-ins only around its hours', async () => {
    setNow(chicagoTime(9, 10))
    await expect(signInVisitor(id, VISITOR, ADDRESS)).rejects.toThrow('not opened yet')
    setNow(chicagoTime(9, 18.1))
    await expect(signInVisitor(id, VISITOR, ADDRESS)).rejects.toMatchObject({ status: 404 })
    expect(await findOpenHouse(id)).toBeNull()
  })

  it('shares the booking form’s rate limits, and names a bad field', async () => {
    process.env.BOOKINGS_PER_ADDRESS_PER_HOUR = '1'
    await expect(signInVisitor(id, { ...VISITOR, clientPhone: '12' }, ADDRESS)).rejects.toThrow(
      'clientPhone: '
    )
    await postBooking(property, chicagoTime(11, 10), {}, { address: ADDRESS })
    await expect(signInVisitor(id, VISITOR, ADDRESS)).rejects.toMatchObject({ status: 429 })
    expect(await db.signIn.count()).toBe(0)
  })
})

it('lists on an agent’s page only what may be shown and booked', async () => {
  const hidden = async (publicAddress) =>
    db.property.update({ where: { id: (await addProperty(agent)).id }, data: { publicAddress } })
  await hidden('Private listing')
  await hidden('Address on request, Austin')
  await addProperty(agent, { bookingOpen: false })
  await addProperty(await createAgent())
  const { publicProperties } = await graphql(
    null,
    `{ publicProperties(agentId: "${agent.id}") { nodes { address } } }`
  )
  expect(publicProperties.nodes.map(({ address }) => address).sort()).toEqual([
    '12 Example Lane',
    'Address on request, Austin',
  ])
})
