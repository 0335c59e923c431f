import { advanceClock } from 'test/clock'
import { createAgent } from 'test/database'
import { graphql } from 'test/graphql'
import {
  allPosts,
  announceListingChange,
  createListing,
  createPostingAgent,
  plainPhoto,
  runPostJobs,
  useNetworks,
  worker,
} from 'test/posts'

import { deleteUnusedPostImages, postImageUrl } from 'src/domain/posts/images/postImages'
import { buildPublicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { DAY } from 'src/lib/time'

const networks = useNetworks()

async function draft(facts = {}) {
  const agent = await createPostingAgent(['x'])
  await announceListingChange(await createListing(agent, facts))
  const [post] = await allPosts()
  return { agent, post, id: `id: "${post.id}"` }
}

it('shows every attempt with its status and response, and the post in the sandbox', async () => {
  const { agent, id } = await draft()
  networks.x().fail({ path: '/2/tweets', answer: 429 })
  await graphql(agent, `mutation { approvePost(${id}) { id } }`)
  await runPostJobs()

  const { post, sandboxPosts } = await graphql(
    agent,
    `{ post(${id}) { state text attempts { outcome httpStatus detail } } sandboxPosts { text imageUrls } }`
  )
  expect(post.attempts).toEqual([
    { outcome: 'retry', httpStatus: 429, detail: 'X said: Too Many Requests' },
    {
      outcome: 'performed',
      httpStatus: 201,
      detail: expect.stringMatching(/^Published as \d{19}/),
    },
  ])
  expect(sandboxPosts).toMatchObject([{ text: post.text }])
  expect(
    (await fetch(buildPublicUrl(sandboxPosts[0].imageUrls[0]))).headers.get('content-type')
  ).toBe('image/jpeg')
  await expect(graphql(agent, `mutation { skipPost(${id}) { id } }`)).rejects.toThrow(
    'already been published'
  )
})

it("keeps an agent's posts and accounts from other agents", async () => {
  const { agent, post, id } = await draft()
  const other = await createAgent()
  const account = `id: "${post.accountId}"`
  expect(
    await graphql(other, '{ posts { nodes { id } } postCounts { count } socialAccounts { id } }')
  ).toEqual({
    posts: { nodes: [] },
    postCounts: [],
    socialAccounts: [],
  })
  for (const operation of [
    `{ post(${id}) { id } }`,
    `{ checkPostText(${id}, text: "a") { length } }`,
    `mutation { approvePosts(ids: ["${post.id}"]) { approved } }`,
    `mutation { disconnectSocialAccount(${account}) { id } }`,
    ...['edit', 'approve', 'skip', 'restore', 'retract'].map(
      (verb) => `mutation { ${verb}Post(${id}) { id } }`
    ),
  ]) {
    await expect(graphql(other, operation)).rejects.toMatchObject({ code: 'NOT_FOUND' })
  }
  const mark = `mutation { setBrokerageAccount(${account}, isBrokerage: true) { id } }`
  await expect(graphql(agent, mark)).rejects.toMatchObject({ code: 'FORBIDDEN' })
})

it.each([
  ['  ', 'Write the text'],
  ['A nice home', 'name of the brokerage'],
  [`${'家'.repeat(140)} Sample Realty`, 'X counts this as 294'],
  ['At 7 secret way. Sample Realty', 'kept off the internet'],
])('refuses the edit %j and keeps the text', async (text, reason) => {
  const { agent, post, id } = await draft({
    streetAddress: '7 Secret Way Apt 2',
    mayShowAddress: false,
  })
  const edit = `mutation ($text: String) { editPost(${id}, text: $text) { id } }`
  await expect(graphql(agent, edit, { text })).rejects.toThrow(reason)
  expect(await allPosts()).toMatchObject([{ text: post.text }])
})

it('writes posts from a saved template, and rejects an unknown placeholder', async () => {
  const agent = await createPostingAgent(['x'])
  const save = (...variants) =>
    graphql(
      agent,
      'mutation ($variants: [String!]!) { savePostWording(network: x, event: new, variants: $variants) { edited } }',
      { variants }
    )
  await expect(save('{{ price }}', '{{ lockbox }}')).rejects.toMatchObject({
    field: 'variants[1]',
    reason: expect.stringContaining('no placeholder {{ lockbox }}'),
  })
  await save('YES! {{ price }} from {{ brokerage }}')
  await announceListingChange(await createListing(agent))
  expect(await allPosts()).toMatchObject([{ text: 'YES! $485,000 from Sample Realty' }])
  expect(await save()).toEqual({ savePostWording: { edited: false } })
})

it.each([
  [{ days: [] }, 'days'],
  [{ closesAt: 400 }, 'closesAt'],
  [{ dailyCap: 0 }, 'dailyCap'],
])('refuses the schedule %j, under which nothing could be posted', async (changes, field) => {
  const input = {
    automatic: true,
    days: [1],
    opensAt: 480,
    closesAt: 600,
    spacingMinutes: 0,
    dailyCap: 1,
    showBanner: true,
    ...changes,
  }
  const update =
    'mutation ($input: PostingSettingsInput!) { updatePostingSettings(input: $input) { days } }'
  await expect(graphql(await createAgent(), update, { input })).rejects.toMatchObject({ field })
})

it('puts an uploaded logo on waiting posts, and later deletes the images it replaced', async () => {
  const { agent, post } = await draft()
  const upload = async (body, key = agent.apiKey) =>
    (
      await fetch(buildPublicUrl('/posting/logo'), {
        method: 'PUT',
        headers: { authorization: `Bearer ${key}`, 'content-type': 'image/png' },
        body,
      })
    ).status
  const logo = await plainPhoto('white')
  expect([await upload('not a picture'), await upload(logo, 'none'), await upload(logo)]).toEqual([
    400, 401, 200,
  ])
  await worker.runDue()
  advanceClock(2 * DAY)
  await deleteUnusedPostImages()

  const [{ imageIds }] = await allPosts()
  const fetchStatus = async ([id]) => (await fetch(postImageUrl(id))).status
  expect([await fetchStatus(post.imageIds), await fetchStatus(imageIds)]).toEqual([404, 200])
  expect(await db.postImage.count()).toBe(2)
})
