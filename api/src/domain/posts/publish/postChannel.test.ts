import { advanceClock } from 'test/clock'
import { openAttention } from 'test/database'
import {
  allPosts,
  announceListingChange,
  createListing,
  createPostingAgent,
  postStates,
  runPostJobs,
  useNetworks,
  worker,
} from 'test/posts'

import { resolveAttention } from 'src/domain/attention/attentionItems'
import { db } from 'src/lib/db'
import { HOUR, MINUTE, SECOND } from 'src/lib/time'
import { NETWORKS } from 'src/providers/social/provider'
import { PUBLISH_PATHS } from 'src/sandbox/social/callNetworkSimulator'
import { connectSimulatedNetwork } from 'src/sandbox/social/connect'

import {
  approveDraftPosts,
  approvePost,
  editPost,
  restorePost,
  retractPost,
  skipPost,
} from '../postActions'
import { loadPostViews } from '../postViews'

const networks = useNetworks()
const { published } = networks

const failPublishing = (network, fault) =>
  networks[network]().fail({ method: 'POST', path: PUBLISH_PATHS[network], ...fault })

async function listAutomatically(on, facts = {}) {
  const agent = await createPostingAgent(on, { automatic: true })
  const listing = await createListing(agent, facts)
  await announceListingChange(listing)
  return { agent, listing }
}

const outcomes = async () =>
  (await db.sendAttempt.findMany({ orderBy: { id: 'asc' } })).map(({ outcome }) => outcome)

describe.each(NETWORKS)('on %s', (network) => {
  it('publishes the text as previewed, with its photos, and retracts it', async () => {
    const agent = await createPostingAgent([network])
    await announceListingChange(await createListing(agent, {}, ['teal', 'navy']))
    const [draft] = await allPosts()
    const text = `Call (512) 555-0100 & ask for <Morgan_E> *today* #Home\n\n${draft.text.slice(0, 30)} Sample Realty`
    await approvePost(await editPost(draft, text), {})
    await runPostJobs()

    expect(published(network)).toMatchObject([{ text, imageIds: { length: 2 } }])
    const [post] = await allPosts()
    expect(post).toMatchObject({ state: 'posted', externalId: published(network)[0].id })

    networks[network]().fail({ method: 'DELETE', answer: 'reset', afterAccepting: true })
    await retractPost(post)
    await runPostJobs()
    expect(published(network)).toEqual([])
    expect(await postStates()).toEqual(['retracted'])
  })

  it.each(['reset', 500])('posts once when it is accepted and then answers %s', async (answer) => {
    failPublishing(network, { answer, afterAccepting: true })
    await listAutomatically([network], { city: 'Sun & Sand at example.com' })
    await runPostJobs()

    expect(published(network)).toHaveLength(1)
    expect(await allPosts()).toMatchObject([
      { state: 'posted', externalId: published(network)[0].id },
    ])
    expect(await outcomes()).toEqual(['ambiguous', 'performed'])
  })

  it('posts once when the call failed before it was accepted', async () => {
    failPublishing(network, { answer: 503 })
    await listAutomatically([network])
    await runPostJobs()

    expect(published(network)).toHaveLength(1)
    expect(await postStates()).toEqual(['posted'])
  })

  it('waits as long as a rate limit asks', async () => {
    failPublishing(network, { answer: 429, headers: { 'retry-after': '600' } })
    await listAutomatically([network])
    await runPostJobs()
    expect(published(network)).toEqual([])

    await worker.runFor(6 * MINUTE)
    expect(published(network)).toHaveLength(1)
  })

  it('pauses posts when the access is revoked, and sends them after reconnecting', async () => {
    const agent = await createPostingAgent([network], { automatic: true })
    networks[network]().state.grants = {}
    await announceListingChange(await createListing(agent))
    await runPostJobs()
    expect(await db.send.findMany()).toMatchObject([{ state: 'held' }])
    expect(await openAttention()).toMatchObject([
      { title: expect.stringMatching(/needs reconnecting/) },
    ])

    await connectSimulatedNetwork(agent.id, network, agent.id.slice(0, 8))
    await worker.runFor(10 * SECOND)
    expect(published(network)).toHaveLength(1)
    expect(await openAttention()).toEqual([])
  })
})

it('posts once when the network accepts a post and the call then times out', async () => {
  process.env.SOCIAL_TIMEOUT_SECONDS = '4'
  failPublishing('facebook', { answer: 'hang', afterAccepting: true })
  await listAutomatically(['facebook'])
  await runPostJobs()

  expect(published('facebook')).toHaveLength(1)
  expect(await postStates()).toEqual(['posted'])
})

it.each(['facebook', 'x'] as const)('allows for a lagging list of posts on %s', async (network) => {
  networks[network]().state.listLagMs = MINUTE
  failPublishing(network, { answer: 'reset', afterAccepting: true })
  await listAutomatically([network])
  await runPostJobs()

  expect(published(network)).toHaveLength(1)
  expect(await outcomes()).toEqual(['ambiguous', 'unsure', 'unsure', 'performed'])
})

it('asks a person when the post cannot be verified, and checks again before sending again', async () => {
  failPublishing('facebook', { answer: 'reset', afterAccepting: true })
  networks.facebook().fail({ path: 'published_posts', answer: 500, times: 3 })
  const { agent } = await listAutomatically(['facebook'])
  await runPostJobs()
  const [item] = await openAttention()
  expect(item.title).toMatch(/may or may not have gone out/)
  expect(await postStates()).toEqual(['failed'])

  await resolveAttention(agent, item.id, 'retry', worker.registry.attention)
  await runPostJobs()
  expect(published('facebook')).toHaveLength(1)
  expect(await postStates()).toEqual(['posted'])
})

it.each([
  [
    'the listing has sold',
    ({ id }) => db.listing.update({ where: { id }, data: { status: 'closed' } }),
  ],
  ['duplicates are no longer refused', () => advanceClock(HOUR)],
])('does not repeat a LinkedIn post to verify it once %s', async (_, meanwhile) => {
  failPublishing('linkedin', { answer: 503 })
  const { listing } = await listAutomatically(['linkedin'])
  await worker.runFor(4 * SECOND)
  await meanwhile(listing)
  await runPostJobs()

  expect(published('linkedin')).toEqual([])
  expect(await db.send.findMany()).toMatchObject([{ state: 'unknown' }])
})

it('still warns of a post that may be published after it is skipped and restored', async () => {
  failPublishing('linkedin', { answer: 503 })
  await listAutomatically(['linkedin'])
  await worker.runFor(4 * SECOND)
  advanceClock(HOUR)
  await runPostJobs()

  const restored = await restorePost(await skipPost((await allPosts())[0]))
  expect(await loadPostViews([restored])).toMatchObject([{ state: 'draft', outcomeUnknown: true }])
  expect(await approveDraftPosts([restored], true)).toMatchObject({ approved: 0 })
})

it('waits for Instagram to process the one container that it made', async () => {
  networks.instagram().state.processingMs = 10 * SECOND
  await listAutomatically(['instagram'])
  expect(published('instagram')).toEqual([])
  await runPostJobs()

  expect(published('instagram')).toHaveLength(1)
  expect(Object.keys(networks.instagram().state.containers)).toHaveLength(1)
})

it('retries a failure on X without posting to Facebook again', async () => {
  failPublishing('x', { answer: 402 })
  await listAutomatically(['facebook', 'x'])
  await runPostJobs()
  expect(await postStates()).toEqual(['posted', 'failed'])
  expect(await openAttention()).toMatchObject([{ cause: expect.stringMatching(/no credit left/) }])

  await approvePost((await allPosts())[1], {})
  await runPostJobs()
  expect([published('facebook').length, published('x').length]).toEqual([1, 1])
  expect(await openAttention()).toEqual([])
})

it('fails with the reason when Meta cannot fetch our images', async () => {
  process.env.POST_IMAGES_URL = networks.x().url
  await listAutomatically(['instagram'])

  expect(await postStates()).toEqual(['failed'])
  expect(await openAttention()).toMatchObject([
    { cause: expect.stringMatching(/could not be fetched/) },
  ])
})
