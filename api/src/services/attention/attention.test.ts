import { createAdmin, createAgent, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'

import { raiseAttention } from 'src/domain/attention/attentionItems'
import { db } from 'src/lib/db'

useDatabase()

const raise = (key, ownerId) =>
  raiseAttention(db, { key, kind: 'example', ownerId, title: key, cause: 'A cause.' })
const list = async (as) =>
  (await graphql(as, '{ attentionItems { nodes { id title } } }')).attentionItems.nodes
const resolve = (as, id, action) =>
  graphql(as, `mutation { resolveAttentionItem(id: "${id}", action: "${action}") }`)

it('shows agents their own items and admins all of them', async () => {
  const [agent, admin] = [await createAgent(), await createAdmin()]
  await raise('own', agent.id)
  await raise('installation', null)

  expect(await list(agent)).toMatchObject([{ title: 'own' }])
  expect(await list(admin)).toHaveLength(2)
  await expect(list(null)).rejects.toMatchObject({ code: 'UNAUTHENTICATED' })
  await expect(list({ apiKey: 'plk_wrong' })).rejects.toMatchObject({ code: 'UNAUTHENTICATED' })
})

it('keeps one item per key, and reopens it when the problem returns', async () => {
  const agent = await createAgent()
  await Promise.all([raise('same', agent.id), raise('same', agent.id)])
  const [{ id }, ...others] = await list(agent)
  expect(others).toEqual([])

  await expect(resolve(agent, id, 'retry')).rejects.toThrow('does not offer')
  await resolve(agent, id, 'dismiss')
  expect(await list(agent)).toEqual([])

  await raise('same', agent.id)
  expect(await list(agent)).toHaveLength(1)
})

it('refuses text that PostgreSQL cannot store, instead of failing', async () => {
  await expect(resolve(await createAgent(), '\\u0000', 'dismiss')).rejects.toThrow('NUL')
})

it('skips nothing when the last item of a page is resolved before the next page is read', async () => {
  const agent = await createAgent()
  for (const key of ['a', 'b', 'c', 'd']) await raise(key, agent.id)
  const ids = (await list(agent)).map(({ id }) => id)
  const after = async (id) =>
    (
      await graphql(
        agent,
        `{ attentionItems(first: 1, after: "${id}") { nodes { id } nextCursor } }`
      )
    ).attentionItems

  const third = { nodes: [{ id: ids[2] }], nextCursor: ids[2] }
  expect(await after(ids[1])).toEqual(third)
  await resolve(agent, ids[1], 'dismiss')
  expect(await after(ids[1])).toEqual(third)
})
