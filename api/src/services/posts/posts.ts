import type { Post as PostRow } from '@prisma/client'
import type { MutationResolvers, PostRelationResolvers, QueryResolvers } from 'types/graphql'

import * as actions from 'src/domain/posts/api'
import {
  findFairHousingPhrases,
  findPostTextProblem,
  loadPost,
  loadPostViews,
  type PostView,
} from 'src/domain/posts/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { MAX_PAGE_SIZE, paginate } from 'src/lib/paging'
import { paragraph, validate } from 'src/lib/validation'
import { socialProviders } from 'src/providers/social'

const postText = paragraph(5000)
  .transform((text) => text.replace(/\r\n?/g, '\n').replace(/\p{Cs}/gu, ''))
  .refine(Boolean, 'Write the text.')

const whereOwnPost = (): { ownerId?: string } => ({ ownerId: whereOwnedBy(getCurrentActor()) })

async function requireOwnPost(id: string): Promise<PostRow> {
  const found = await db.post.findUnique({ where: { id, ...whereOwnPost() } })
  if (!found) throw notFound('post')
  return found
}

const loadPostView = async (row: PostRow): Promise<PostView> => (await loadPostViews([row]))[0]

export const posts: QueryResolvers['posts'] = async (args) => {
  const { states, listingId } = args
  const page = await paginate(args, (window) =>
    db.post.findMany({
      where: {
        ...whereOwnPost(),
        listingId: listingId ?? undefined,
        state: { in: states ?? undefined },
      },
      orderBy: [{ createdAt: 'desc' }, { changeId: 'asc' }, { id: 'asc' }],
      ...window,
    })
  )
  return { ...page, nodes: await loadPostViews(page.nodes) }
}

export const postCounts: QueryResolvers['postCounts'] = async (args) => {
  const where = { ...whereOwnPost(), listingId: args.listingId ?? undefined }
  const groups = await db.post.groupBy({ by: 'state', where, _count: true })
  return groups.map(({ state, _count: count }) => ({ state, count }))
}

export const post: QueryResolvers['post'] = async ({ id }) => loadPostView(await requireOwnPost(id))

export const checkPostText: QueryResolvers['checkPostText'] = async (args) => {
  const found = await loadPost(db, { id: args.id, ...whereOwnPost() })
  if (!found) throw notFound('post')
  const text = validate(postText, args.text, 'text')
  const { measureLength, limits } = socialProviders[found.account.network]
  return {
    length: await measureLength(text),
    maxLength: limits.maxLength,
    problem: await findPostTextProblem(db, found, text),
    concerns: findFairHousingPhrases(text),
  }
}

export const editPost: MutationResolvers['editPost'] = async (args) => {
  const found = await requireOwnPost(args.id)
  const text = validate(postText.nullish(), args.text, 'text') ?? null
  return loadPostView(await actions.editPost(found, text, args.basis))
}

export const approvePost: MutationResolvers['approvePost'] = async (args) =>
  loadPostView(await actions.approvePost(await requireOwnPost(args.id), args))

export const approvePosts: MutationResolvers['approvePosts'] = async (args) => {
  const ids = [...new Set(args.ids)]
  if (ids.length > MAX_PAGE_SIZE) throw invalid('ids', `Approve at most ${MAX_PAGE_SIZE} at once.`)
  const found = await db.post.findMany({
    where: { id: { in: ids }, ...whereOwnPost() },
    orderBy: { createdAt: 'asc' },
  })
  if (found.length < ids.length) throw notFound('post')
  return actions.approveDraftPosts(found, Boolean(args.now))
}

export const skipPost: MutationResolvers['skipPost'] = async ({ id }) =>
  loadPostView(await actions.skipPost(await requireOwnPost(id)))

export const restorePost: MutationResolvers['restorePost'] = async ({ id }) =>
  loadPostView(await actions.restorePost(await requireOwnPost(id)))

export const retractPost: MutationResolvers['retractPost'] = async ({ id }) =>
  loadPostView(await actions.retractPost(await requireOwnPost(id)))

export const Post: Complete<PostRelationResolvers> = {
  attempts: async (_args, { root: { sendId, retractionId } }) => {
    const attempts = await db.sendAttempt.findMany({
      where: { sendId: { in: [sendId ?? [], retractionId ?? []].flat() } },
      orderBy: { id: 'asc' },
    })
    return attempts.map((attempt) => ({ ...attempt, isRetraction: attempt.sendId !== sendId }))
  },

  siblings: async (_args, { root }) =>
    loadPostViews(
      await db.post.findMany({
        where: { changeId: root.changeId, ...whereOwnPost() },
        orderBy: [{ account: { network: 'asc' } }, { accountId: 'asc' }],
      })
    ),
}
