import { advanceClock } from 'test/clock'
import { createAgent, openAttention } from 'test/database'
import {
  announceListingChange,
  createListing,
  createPostingAgent,
  runPostJobs,
  useNetworks,
} from 'test/posts'

import { db } from 'src/lib/db'
import { DAY, HOUR, MINUTE } from 'src/lib/time'
import { socialProviders } from 'src/providers/social'
import { connectSimulatedNetwork } from 'src/sandbox/social/connect'
import { submitConsentPage } from 'src/sandbox/social/consentPage'

import { savePostingSettings } from '../schedule/postingSettings'

import { withSocialAccess } from './accessTokens'
import { chooseSocialDestination, finishSocialOAuth, startSocialOAuth } from './connectAccount'
import { warnOfExpiringSocialAccounts } from './expiry'

const networks = useNetworks()
const theAccount = () => db.socialAccount.findFirstOrThrow()
const refreshes = () =>
  networks.x().requests.filter(({ url }) => url === '/2/oauth2/token').length - 1
const callX = ({ id }) => withSocialAccess(id, (access) => socialProviders.x.remove(access, '1'))
const authorize = ({ id }, network) => submitConsentPage(startSocialOAuth(id, network), 'Example')

it('lets its owner choose among all their Pages, and stores the token encrypted', async () => {
  const [agent, other] = [await createAgent(), await createAgent()]
  const { offerId, choices } = await finishSocialOAuth(agent.id, await authorize(agent, 'facebook'))
  expect(choices.map(({ name }) => name)).toEqual(['Example Homes', 'Example Rentals'])

  await expect(chooseSocialDestination(other.id, offerId, choices[1].externalId)).rejects.toThrow(
    'No such'
  )
  const account = await chooseSocialDestination(agent.id, offerId, choices[1].externalId)
  expect(account.name).toBe('Example Rentals')
  expect(networks.facebook().state.grants[account.accessToken]).toBeUndefined()

  advanceClock(100 * DAY)
  await expect(
    withSocialAccess(account.id, (access) => socialProviders.facebook.remove(access, '1_1'))
  ).resolves.toBeUndefined()
})

it('posts as a LinkedIn company page when company pages are enabled', async () => {
  process.env.LINKEDIN_COMPANY_PAGES = '1'
  const agent = await createAgent()
  const { offerId, choices } = await finishSocialOAuth(agent.id, await authorize(agent, 'linkedin'))
  await chooseSocialDestination(agent.id, offerId, choices[1].externalId)
  await savePostingSettings(db, agent.id, { automatic: true })
  await announceListingChange(await createListing(agent))
  await runPostJobs()
  expect(networks.published('linkedin')).toMatchObject([{ author: 'Example Group' }])
})

it("refuses another person's, an altered and a late state, and a code from another attempt", async () => {
  const [agent, other] = [await createAgent(), await createAgent()]
  const [first, second] = [await authorize(agent, 'x'), await authorize(agent, 'x')]
  const finish = (changes) => finishSocialOAuth(agent.id, { ...first, ...changes })

  await expect(finishSocialOAuth(other.id, first)).rejects.toThrow('not started by you')
  await expect(finish({ state: first.state.replace('x.', 'facebook.') })).rejects.toThrow(
    'not started by you'
  )
  await expect(finish({ code: second.code })).rejects.toThrow('Could not connect')
  advanceClock(16 * MINUTE)
  await expect(finish({})).rejects.toThrow('too long')
  expect(await db.socialAccount.count()).toBe(0)
})

it('refuses an account that a colleague has connected, and a network that is not set up', async () => {
  const [agent, other] = [await createAgent(), await createAgent()]
  await connectSimulatedNetwork(agent.id, 'x', 'Example')
  await expect(connectSimulatedNetwork(other.id, 'x', 'Example')).rejects.toThrow(
    'would post twice'
  )

  process.env.X_CLIENT_ID = ''
  expect(() => startSocialOAuth(agent.id, 'x')).toThrow('not set up')
})

it('refreshes a single-use token once when workers need it together, and stays connected', async () => {
  await createPostingAgent(['x'])
  for (const round of [1, 2]) {
    advanceClock(3 * HOUR)
    const account = await theAccount()
    await Promise.all([callX(account), callX(account), callX(account), callX(account)])
    expect(refreshes()).toBe(round)
  }
  expect((await theAccount()).status).toBe('connected')
})

it('refreshes a token that is rejected early, and survives an outage of the token service', async () => {
  await createPostingAgent(['x'])
  const account = await theAccount()
  networks.x().fail({ method: 'DELETE', answer: 401, times: 2 })
  networks.x().fail({ path: 'oauth2/token', answer: 503 })
  await expect(callX(account)).rejects.toMatchObject({ kind: 'retry' })
  await callX(account)
  expect((await theAccount()).status).toBe('connected')
})

it("warns once, a week before LinkedIn's access ends, and flags it when it has", async () => {
  await createPostingAgent(['linkedin'])
  const titlesAfter = async (days) => {
    advanceClock(days * DAY)
    await warnOfExpiringSocialAccounts()
    return (await openAttention()).map(({ title }) => title)
  }
  expect(await titlesAfter(52)).toEqual([])
  expect(await titlesAfter(2)).toEqual([expect.stringMatching(/expires soon/)])
  await db.attentionItem.updateMany({ data: { resolvedAt: new Date() } })
  expect(await titlesAfter(1)).toEqual([])
  expect(await titlesAfter(6)).toEqual([expect.stringMatching(/needs reconnecting/)])
})

it("renews a LinkedIn partner's token instead of warning", async () => {
  networks.linkedin().state.isPartner = true
  const agent = await createPostingAgent(['linkedin'], { automatic: true })
  advanceClock(70 * DAY)
  await warnOfExpiringSocialAccounts()
  await announceListingChange(await createListing(agent))
  await runPostJobs()
  expect([networks.published('linkedin').length, await openAttention()]).toEqual([1, []])
})
