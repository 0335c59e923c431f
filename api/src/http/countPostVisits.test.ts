import { advanceClock, eventually } from 'test/clock'
import {
  allPosts,
  announceListingChange,
  createListing,
  createPostingAgent,
  runPostJobs,
  useNetworks,
} from 'test/posts'

import { countPostVisit, isRobot } from 'src/domain/sellers/countPostVisit'
import { loadFunnels } from 'src/domain/sellers/funnels'
import { bookShowing } from 'src/domain/showings/booking/bookShowing'
import { db } from 'src/lib/db'
import { DAY } from 'src/lib/time'

import { createApp } from './app'

useNetworks()

const PHONE =
  'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Mobile/15E148'

const app = createApp({}, [async (pages) => void pages.get('/*', async () => 'A page')])

it.each([
  ['facebookexternalhit/1.1', true],
  ['Twitterbot/1.0', true],
  ['LinkedInBot/1.0 (compatible; Mozilla/5.0)', true],
  ['Mozilla/5.0 (Macintosh) Safari/601.2.4 facebookexternalhit/1.1 Facebot Twitterbot/1.0', true],
  ['Mozilla/5.0 (compatible; Discordbot/2.0)', true],
  ['Mozilla/5.0 (Windows NT 6.1; WOW64) SkypeUriPreview Preview/0.5', true],
  ['WhatsApp/2.24', true],
  [undefined, true],
  [`${PHONE} [FBAN/FBIOS;FBAV/480.0]`, false],
  [`${PHONE} Instagram 350.0`, false],
  [`${PHONE} [LinkedInApp]`, false],
  ['Mozilla/5.0 (Linux; Android 13; CUBOT X70) Chrome/130.0 Mobile', false],
])('takes %s for a robot: %s', (userAgent, robot) => expect(isRobot(userAgent)).toBe(robot))

it('follows each post from its link to completed showings', async () => {
  const agent = await createPostingAgent(['facebook', 'x'], { automatic: true })
  const listing = await createListing(agent)
  const { propertyId } = listing
  await announceListingChange(listing)
  await runPostJobs()
  const [facebook, x] = await allPosts()

  const visit = (url, headers = {}, remoteAddress = '192.0.2.1') =>
    app.inject({ url, remoteAddress, headers: { 'user-agent': PHONE, ...headers } })
  await visit(`/book/${propertyId}?p=${x.code}`, { 'user-agent': 'Twitterbot/1.0' })
  await visit(`/book/${propertyId}?p=${x.code}`, { 'sec-purpose': 'prefetch' })
  await visit(`/book/another?p=${x.code}`)
  await visit(`/homes/${listing.id}?p=${facebook.code}`)
  await visit(`/book/${propertyId}?p=${facebook.code}`)
  const { headers } = await visit(
    `/book/${propertyId}?fbclid=1&p=${facebook.code}`,
    {},
    '192.0.2.2'
  )
  expect(headers['set-cookie']).toBeUndefined()
  await eventually(async () => expect(await db.postVisit.count()).toBe(2))

  for (const [day, referrer] of [
    [5, facebook.code],
    [9, facebook.code],
    [6, 'unknown'],
  ] as const) {
    const startsAt = new Date(Date.UTC(2027, 0, day, 16))
    const booking = {
      propertyId,
      startsAt,
      referrer,
      clientName: 'Avery',
      clientPhone: '+15125550142',
    }
    await bookShowing(booking, { kind: 'visitor', address: '192.0.2.1' })
  }
  advanceClock(2 * DAY)
  await countPostVisit({
    code: facebook.code,
    pageId: propertyId,
    address: '192.0.2.1',
    userAgent: PHONE,
  })

  expect(await loadFunnels({ agentId: agent.id })).toMatchObject([
    {
      networks: [
        { network: 'facebook', posts: 1, visits: 3, bookings: 2, completed: 1 },
        { network: 'x', posts: 1, visits: 0, bookings: 0, completed: 0 },
      ],
    },
  ])
  expect(await loadFunnels({ agentId: 'another' })).toEqual([])
  expect(JSON.stringify(await db.postVisit.findMany())).not.toContain('192.0.2')
})
