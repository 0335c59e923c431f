import { advanceClock, setNow } from 'test/clock'
import { createAgent } from 'test/database'
import { addRule, listed } from 'test/followUps'
import { graphql } from 'test/graphql'
import { addProperty, book, chicago, useScheduling } from 'test/scheduling'
import { CLIENT, queue } from 'test/texting'

import { db } from 'src/lib/db'
import { DAY, MINUTE } from 'src/lib/time'
import { followUps } from 'src/tasks/followUps'
import { selling } from 'src/tasks/selling'

import { giveFeedback, shareFeedback, showingToRate } from './feedback'
import { addOpenHouse, deleteOpenHouse, findOpenHouse, signIn } from './openHouses'
import { readReport } from './report'
import { sendWeeklyReports } from './weekly'

const { runUntil, sentTo, settle, textIn } = useScheduling(followUps, selling)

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
    showingId = (await book(property, chicago(5, 10), client)).body.showingId
    await runUntil(chicago(5, 12))
    token = lastPart(sentTo(CLIENT).at(-1))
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
    await queue(agent, { purpose: 'manual', body: 'How many bedrooms do you need?' })
    await textIn('3')
    expect(await db.feedback.count()).toBe(0)
  })

  it('shows the seller only what the agent shares, and nobody’s details', async () => {
    const report = lastPart(await shareReport())
    const answers = { rating: 4, price: 'high', comment: 'Avery here: the roof worries us.' }
    await giveFeedback(token, answers, ADDRESS)
    expect(await readReport(report)).toMatchObject({ showingsHeld: 1, feedback: [] })

    await shareFeedback(agent, showingId, true, 'The roof is a worry.')
    const shown = await readReport(report)
    expect(shown.feedback).toEqual([{ rating: 4, price: 'high', comment: 'The roof is a worry.' }])
    expect(shown.weeks.map(({ showings }) => showings)).toEqual([0, 0, 0, 1])
    expect(JSON.stringify(shown)).not.toMatch(/avery|5550142/i)

    await giveFeedback(token, { rating: 1 }, ADDRESS)
    expect((await readReport(report)).feedback).toEqual([])
  })

  it('rejects invalid feedback, and links that are altered, expired or for another purpose', async () => {
    await expect(giveFeedback(token, { rating: 6 }, ADDRESS)).rejects.toThrow('rating: ')
    const altered = token.slice(0, -1) + (token.endsWith('a') ? 'b' : 'a')
    for (const bad of [altered, lastPart(await shareReport()), showingId, 'z'.repeat(43)]) {
      expect(await showingToRate(bad)).toBeNull()
    }
    expect(await showingToRate(token)).not.toBeNull()
    advanceClock(30 * DAY)
    expect(await showingToRate(token)).toBeNull()
  })
})

describe('the seller’s link', () => {
  const SELLER = '+15125550188'

  it('stops working permanently when it is revoked', async () => {
    const first = await shareReport()
    expect(await shareReport()).toBe(first)
    await graphql(agent, `mutation { revokeSellerReport(propertyId: "${property.id}") }`)
    expect(await readReport(lastPart(await shareReport()))).not.toBeNull()
    expect(await readReport(lastPart(first))).toBeNull()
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
      setNow(chicago(day, hour))
      if (day === 18) await db.property.updateMany({ data: { bookingOpen: false } })
      await sendWeeklyReports()
      await settle()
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
    id = (await addOpenHouse(agent, property.id, chicago(9, 13), chicago(9, 16))).id
    setNow(chicago(9, 14))
  })

  it('records contact and consent, and follows up once after its end', async () => {
    await Promise.all([signIn(id, VISITOR, ADDRESS), signIn(id, VISITOR, ADDRESS)])
    await signIn(id, { clientName: 'Quiet Sample', clientPhone: '5125550177' }, ADDRESS)
    await runUntil(chicago(9, 16.3))
    expect(sentTo(CLIENT)).toEqual([])
    await runUntil(chicago(9, 17))

    expect(sentTo(CLIENT)).toEqual([
      expect.stringContaining('Thanks for your time at 12 Example Lane'),
    ])
    expect((await listed(agent)).map(({ status }) => status).sort()).toEqual(['sent', 'skipped'])
    expect(await db.contact.count()).toBe(2)
    expect(await db.consentEvent.findFirst()).toMatchObject({
      phone: CLIENT,
      source: 'open_house',
      address: ADDRESS,
    })
    await expect(deleteOpenHouse(agent, id)).rejects.toThrow('signed in')
  })

  it('accepts sign-ins only around its hours', async () => {
    setNow(chicago(9, 10))
    await expect(signIn(id, VISITOR, ADDRESS)).rejects.toThrow('not opened yet')
    setNow(chicago(9, 18.1))
    await expect(signIn(id, VISITOR, ADDRESS)).rejects.toMatchObject({ status: 404 })
    expect(await findOpenHouse(id)).toBeNull()
  })

  it('shares the booking form’s rate limits, and names a bad field', async () => {
    process.env.BOOKINGS_PER_ADDRESS_PER_HOUR = '1'
    await expect(signIn(id, { ...VISITOR, clientPhone: '12' }, ADDRESS)).rejects.toThrow(
      'clientPhone: '
    )
    await book(property, chicago(11, 10), {}, { address: ADDRESS })
    await expect(signIn(id, VISITOR, ADDRESS)).rejects.toMatchObject({ status: 429 })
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
