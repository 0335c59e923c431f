import { advanceClock, eventually, setNow } from 'test/clock'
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

import { runSend } from 'src/domain/outbox/runSend'
import { buildBookingUrl } from 'src/domain/showings/links'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR, MINUTE } from 'src/lib/time'
import { socialProviders } from 'src/providers/social'

import { postListing, previewListingPosts } from './batch/postListing'
import { selectListingsToPost } from './batch/selectListingsToPost'
import { updatePostsForListingChange } from './draftPosts'
import { approveDraftPosts, approvePost, editPost, restorePost, skipPost } from './postActions'
import { postChannel } from './publish/postChannel'
import { changePostingSettings } from './schedule/changePostingSettings'
import { removeSocialConnection, setIsBrokerageAccount } from './socialAccounts/updateAccount'

const { published } = useNetworks()
const texts = () => published('x').map(({ text }) => text)
const times = () => published('x').map(({ at }) => new Date(at).toISOString().slice(8, 16))
const outbox = { channels: { post: postChannel }, conditions: {} }

async function draft(facts = {}, settings = {}) {
  const agent = await createPostingAgent(['x'], settings)
  const listing = await createListing(agent, facts)
  const event = await announceListingChange(listing)
  return { agent, listing, event, post: (await allPosts())[0] }
}

async function drafts(count, settings) {
  const agent = await createPostingAgent(['x'], settings)
  for (let made = 0; made < count; made++) await announceListingChange(await createListing(agent))
  return agent
}

const update = ({ id }, data) => db.listing.update({ where: { id }, data })

afterEach(() => jest.restoreAllMocks())

it('waits for approval, then posts once with a link that names the post', async () => {
  const { listing, event, post } = await draft()
  await Promise.all([updatePostsForListingChange(event), updatePostsForListingChange(event)])
  await announceListingChange(listing)
  await runPostJobs()
  expect(await postStates()).toEqual(['draft'])

  await Promise.all([approvePost(post, {}), approvePost(post, {})])
  await runPostJobs()
  await updatePostsForListingChange(event)
  await runPostJobs()
  expect(texts()).toEqual([
    expect.stringContaining(`${buildBookingUrl(listing.propertyId)}?p=${post.code}`),
  ])
})

it('posts each price cut once, and no price increase', async () => {
  const { listing } = await draft({}, { automatic: true })
  for (const price of [470_000, 490_000, 460_000]) {
    advanceClock(DAY)
    await updatePostsForListingChange(
      await announceListingChange(listing, 'price_change', { price })
    )
  }
  await runPostJobs()
  expect(texts()).toEqual(
    ['485,000', '470,000', '460,000'].map((price) => expect.stringContaining(price))
  )
})

it("posts an agent's listings on their own accounts and the brokerage's, and no one else's", async () => {
  const [agent, colleague, admin] = [
    await createPostingAgent(['x']),
    await createPostingAgent(['x']),
    await createPostingAgent(['x']),
  ]
  const account = await db.socialAccount.findFirstOrThrow({ where: { ownerId: admin.id } })
  await setIsBrokerageAccount(account, true)
  await announceListingChange(await createListing(agent))
  const owners = (await allPosts()).map(({ ownerId }) => ownerId)
  expect(owners.sort()).toEqual([agent.id, admin.id].sort())
  expect(owners).not.toContain(colleague.id)

  await setIsBrokerageAccount(account, false)
  await worker.runDue()
  expect(await db.post.findMany({ where: { state: 'skipped' } })).toMatchObject([
    { ownerId: admin.id },
  ])
})

describe('a queued post is never published', () => {
  it('once it is skipped, even when its change arrives again', async () => {
    const { post, event } = await draft()
    await skipPost(await approvePost(post, {}))
    await updatePostsForListingChange(event)
    await worker.runFor(DAY)
    expect([texts(), await postStates()]).toEqual([[], ['skipped']])

    await approvePost(await restorePost(post), {})
    await runPostJobs()
    expect(texts()).toHaveLength(1)
  })

  it.each([
    ['skipped', ({ post }) => skipPost(post)],
    ['sold', ({ listing }) => update(listing, { status: 'closed' })],
  ])('when it is %s while its photos are being uploaded', async (_, meanwhile) => {
    const made = await draft()
    const { stage } = socialProviders.x
    jest.spyOn(socialProviders.x, 'stage').mockImplementation(async (...args) => {
      await meanwhile(made)
      return stage(...args)
    })
    await approvePost(made.post, {})
    await runPostJobs()
    expect([texts(), await postStates()]).toEqual([[], ['skipped']])
  })

  it.each([
    [{ status: 'closed' }, /sold/],
    [{ status: 'pending' }, /under contract/],
    [{ status: 'off_market' }, /off the market/],
    [{ mayShow: false }, /no longer be advertised/],
    [{ isOurs: false }, /no longer be advertised/],
  ])('when the last check finds %j', async (facts, reason) => {
    const { listing, post } = await draft()
    await approvePost(post, {})
    await update(listing, facts)
    await runPostJobs()
    expect(texts()).toEqual([])
    expect(await allPosts()).toMatchObject([
      { state: 'skipped', reason: expect.stringMatching(reason) },
    ])
  })

  it('after its open house', async () => {
    const listing = await createListing(await createPostingAgent(['x']))
    await announceListingChange(listing, 'open_house', {
      openHouseStartsAt: fromNow(HOUR),
      openHouseEndsAt: fromNow(2 * HOUR),
    })
    const [post] = await allPosts()
    expect(post.text).toContain('Mon, Jan 4 at 10:00 AM CST')
    await approvePost(post, {})
    advanceClock(2 * HOUR)
    await runPostJobs()
    expect([texts(), await postStates()]).toEqual([[], ['skipped']])
  })

  it('when its account is disconnected or its feed deleted', async () => {
    await drafts(2, {})
    const [first, second] = await allPosts()
    await approveDraftPosts([first, second], false)
    await db.feed.deleteMany({ where: { listings: { some: { id: first.listingId } } } })
    await removeSocialConnection(await db.socialAccount.findFirstOrThrow())
    await runPostJobs()
    expect([texts(), await postStates()]).toEqual([[], ['skipped']])
    expect(await db.send.count({ where: { state: 'dropped' } })).toBe(2)
  })
})

it('skips waiting posts as soon as a listing leaves the market', async () => {
  const { listing, post } = await draft()
  await editPost(post, 'No kids. Sample Realty')
  await announceListingChange(listing, 'removed', { status: 'off_market' })
  expect([await postStates(), await openAttention()]).toEqual([['skipped'], []])
})

it('rewrites a post for a new price and a hidden address before publishing it', async () => {
  const { listing, post } = await draft()
  await approvePost(post, {})
  await update(listing, { price: 499_000, mayShowAddress: false })
  await runPostJobs()
  expect(texts()).toEqual([expect.stringContaining('$499,000')])
  expect(texts()[0]).not.toMatch(/485,000|Sample Lane/)
})

it('flags an edited post for review when the price changes, and refuses the old price', async () => {
  const { listing, post } = await draft()
  await approvePost(await editPost(post, 'Only $485,000! Sample Realty'), {})
  await announceListingChange(listing, 'price_change', { price: 495_000 })
  await runPostJobs()
  expect([texts(), await postStates()]).toEqual([[], ['review']])

  await expect(approvePost(post, { despiteReview: true })).rejects.toThrow(
    '$485,000 is no longer the price'
  )
})

it('flags a text for review if the price changed while it was being edited', async () => {
  const { listing, post } = await draft()
  await update(listing, { price: 499_000 })
  await approvePost(post, {})
  expect(await editPost(post, 'Under 490! Sample Realty', post.basis)).toMatchObject({
    state: 'review',
    reason: expect.stringContaining('The listing changed'),
  })
})

it('flags a fair-housing phrase for review, also in automatic mode and after an edit', async () => {
  const agent = await createPostingAgent(['facebook'], { automatic: true })
  await announceListingChange(
    await createListing(agent, { description: 'Bright rooms, perfect for young families.' })
  )
  const [post] = await allPosts()
  expect(post.state).toBe('review')
  expect(await openAttention()).toMatchObject([
    { cause: expect.stringContaining('“perfect for young families”') },
  ])
  await expect(approvePost(post, {})).rejects.toThrow('needs review')
  expect(await approveDraftPosts([post], true)).toEqual({ approved: 0, setAside: 0 })

  await approvePost(await editPost(post, 'A big family room. Sample Realty'), {})
  expect(await openAttention()).toEqual([])
  await editPost(post, 'Adults only. Sample Realty')
  await runPostJobs()
  expect([published('facebook'), await postStates()]).toEqual([[], ['review']])

  await approvePost(post, { despiteReview: true })
  await runPostJobs()
  expect(published('facebook')).toMatchObject([{ text: 'Adults only. Sample Realty' }])
})

it('follows posting hours, spacing and the daily cap, and gives each post its time', async () => {
  await drafts(4, { spacingMinutes: 45, dailyCap: 3 })
  setNow('2027-01-05T04:00:00Z')
  await approveDraftPosts(await allPosts(), false)
  const planned = await db.send.findMany({ orderBy: { dueAt: 'asc' } })
  await worker.runFor(3 * DAY)

  expect(times()).toEqual(['05T14:00', '05T14:45', '05T15:30', '06T14:00'])
  expect(published('x').map(({ at }) => at)).toEqual(planned.map(({ dueAt }) => +dueAt))
})

it.each([
  [{ spacingMinutes: 30 }, 1],
  [{ dailyCap: 2 }, 2],
])('enforces %j when five workers have five due posts', async (settings, allowed) => {
  await drafts(5, settings)
  await approveDraftPosts(await allPosts(), false)
  const sends = await db.send.updateManyAndReturn({ data: { dueAt: new Date() } })
  // Every worker passes the first check before any of them publishes.
  const { stage } = socialProviders.x
  const uploads = jest.spyOn(socialProviders.x, 'stage').mockImplementation(async (...args) => {
    await eventually(() => expect(uploads).toHaveBeenCalledTimes(5))
    return stage(...args)
  })
  await Promise.all(sends.map(({ id }) => runSend(id, outbox)))
  expect(texts()).toHaveLength(allowed)
})

it('posts now on request, and follows a changed schedule', async () => {
  const agent = await drafts(2, { opensAt: 18 * 60 })
  const posts = await allPosts()
  await approveDraftPosts(posts, false)
  await approvePost(posts[0], { now: true })
  await worker.runFor(MINUTE)
  expect(times()).toEqual(['04T15:00'])

  await changePostingSettings(agent.id, { opensAt: 10 * 60 })
  await worker.runFor(DAY)
  expect(times()).toEqual(['04T15:00', '04T16:00'])
})

it('posts a backlog from the script only up to a limit, and nothing twice', async () => {
  const agent = await createPostingAgent(['x'])
  for (let made = 0; made < 3; made++) {
    const { id: listingId } = await createListing(agent)
    await db.listingChange.create({ data: { listingId, kind: 'new', announcement: 'backlog' } })
  }
  expect(await selectListingsToPost()).toEqual({ candidates: [], backlog: 3 })
  expect((await selectListingsToPost('another feed', 2)).candidates).toEqual([])

  const { candidates } = await selectListingsToPost(undefined, 2)
  const [preview] = await previewListingPosts(candidates[0])
  expect(await db.post.count()).toBe(0)
  for (const candidate of candidates) {
    expect(await postListing(candidate, false)).toMatchObject([{ state: 'posted' }])
  }
  expect(texts()).toEqual([preview.text, expect.any(String)])
  expect((await selectListingsToPost(undefined, 5)).candidates).toHaveLength(1)
})
