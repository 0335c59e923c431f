import type { Post as PostRow, PostState, SendAttempt } from '@prisma/client'

import * as actions from 'src/domain/publishing/actions'
import { loadPost } from 'src/domain/publishing/moves'
import { type PostView, viewsOf } from 'src/domain/publishing/views'
import { fairHousingConcerns, type WordingConcern } from 'src/domain/publishing/wording/fairHousing'
import { problemWith } from 'src/domain/publishing/wording/problems'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { MAX_PAGE_SIZE, type Page, type PageArgs, paginate } from 'src/lib/paging'
import { paragraph, validate } from 'src/lib/validation'
import { providers } from 'src/providers/social'
import { actor } from 'src/server/actor'
import type { Parent } from 'src/server/resolvers'

type Id = { id: string }
type OfListing = { listingId?: string | null }

const postText = paragraph(5000)
  .transform((text) => text.replace(/\r\n?/g, '\n').replace(/\p{Cs}/gu, ''))
  .refine(Boolean, 'Write the text.')

const own = (): { ownerId?: string } => ({ ownerId: ownerFilter(actor()) })

async function ownPost(id: string): Promise<PostRow> {
  const found = await db.post.findUnique({ where: { id, ...own() } })
  if (!found) throw notFound('post')
  return found
}

const viewOf = async (row: PostRow): Promise<PostView> => (await viewsOf([row]))[0]

export async function posts(
  args: PageArgs & OfListing & { states?: PostState[] | null }
): Promise<Page<PostView>> {
  const { states, listingId } = args
  const page = await paginate(args, (window) =>
    db.post.findMany({
      where: { ...own(), listingId: listingId ?? undefined, state: { in: states ?? undefined } },
      orderBy: [{ createdAt: 'desc' }, { changeId: 'asc' }, { id: 'asc' }],
      ...window,
    })
  )
  return { ...page, nodes: await viewsOf(page.nodes) }
}

export async function postCounts(args: OfListing): Promise<{ state: PostState; count: number }[]> {
  const where = { ...own(), listingId: args.listingId ?? undefined }
  const groups = await db.post.groupBy({ by: 'state', where, _count: true })
  return groups.map(({ state, _count: count }) => ({ state, count }))
}

export const post = async ({ id }: Id): Promise<PostView> => viewOf(await ownPost(id))

interface TextCheck {
  length: number
  maxLength: number
  problem: string | null
  concerns: WordingConcern[]
}

export async function checkPostText(args: Id & { text: string }): Promise<TextCheck> {
  const found = await loadPost(db, { id: args.id, ...own() })
  if (!found) throw notFound('post')
  const text = validate(postText, args.text, 'text')
  const { measure, limits } = providers[found.account.network]
  return {
    length: await measure(text),
    maxLength: limits.maxLength,
    problem: await problemWith(db, found, text),
    concerns: fairHousingConcerns(text),
  }
}

export async function editPost(
  args: Id & { text?: string | null; basis?: string | null }
): Promise<PostView> {
  const found = await ownPost(args.id)
  const text = validate(postText.nullish(), args.text, 'text') ?? null
  return viewOf(await actions.editPost(found, text, args.basis))
}

export const approvePost = async (args: Id & actions.Approval): Promise<PostView> =>
  viewOf(await actions.approvePost(await ownPost(args.id), args))

export async function approvePosts(args: {
  ids: string[]
  now?: boolean | null
}): Promise<actions.Approvals> {
  const ids = [...new Set(args.ids)]
  if (ids.length > MAX_PAGE_SIZE) throw invalid('ids', `Approve at most ${MAX_PAGE_SIZE} at once.`)
  const found = await db.post.findMany({
    where: { id: { in: ids }, ...own() },
    orderBy: { createdAt: 'asc' },
  })
  if (found.length < ids.length) throw notFound('post')
  return actions.approveDrafts(found, Boolean(args.now))
}

export const skipPost = async ({ id }: Id): Promise<PostView> =>
  viewOf(await actions.skipPost(await ownPost(id)))

export const restorePost = async ({ id }: Id): Promise<PostView> =>
  viewOf(await actions.restorePost(await ownPost(id)))

export const retractPost = async ({ id }: Id): Promise<PostView> =>
  viewOf(await actions.retractPost(await ownPost(id)))

export const Post = {
  async attempts(
    _args: unknown,
    { root: { sendId, retractionId } }: Parent<PostRow>
  ): Promise<(SendAttempt & { isRetraction: boolean })[]> {
    const attempts = await db.sendAttempt.findMany({
      where: { sendId: { in: [sendId ?? [], retractionId ?? []].flat() } },
      orderBy: { id: 'asc' },
    })
    return attempts.map((attempt) => ({ ...attempt, isRetraction: attempt.sendId !== sendId }))
  },

  siblings: async (_args: unknown, { root }: Parent<PostRow>): Promise<PostView[]> =>
    viewsOf(
      await db.post.findMany({
        where: { changeId: root.changeId, ...own() },
        orderBy: [{ account: { network: 'asc' } }, { accountId: 'asc' }],
      })
    ),
}
