import type {
  FeedCounts,
  FeedRelationResolvers,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'

import { SECRETS } from 'src/domain/listings/connection'
import { feedOf, removeFeed } from 'src/domain/listings/feeds'
import {
  createOwnFeed,
  resetFeedHostKey,
  reviewOwnFeedRun,
  runOwnFeed,
  setFeedOffices,
  updateOwnFeed,
} from 'src/domain/listings/feeds/feedActions'
import { officesOf } from 'src/domain/listings/offices'
import { connectionOf } from 'src/domain/listings/sources'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { pageSize, paginate } from 'src/lib/paging'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'

export const feeds: QueryResolvers['feeds'] = (args) =>
  paginate(args, (window) =>
    db.feed.findMany({
      where: { ownerId: ownerFilter(actor()) },
      orderBy: [{ name: 'asc' }, { id: 'asc' }],
      ...window,
    })
  )

export const feed: QueryResolvers['feed'] = ({ id }) =>
  db.feed.findUnique({ where: { id, ownerId: ownerFilter(actor()) } })

export const createFeed: MutationResolvers['createFeed'] = ({ input }) =>
  createOwnFeed(actor(), input)

export const updateFeed: MutationResolvers['updateFeed'] = ({ id, input }) =>
  updateOwnFeed(actor(), id, input)

export const deleteFeed: MutationResolvers['deleteFeed'] = async ({ id }) => {
  await removeFeed(await feedOf(db, actor(), id))
  return true
}

export const runFeedNow: MutationResolvers['runFeedNow'] = ({ id }) => runOwnFeed(actor(), id)

export const chooseFeedOffices: MutationResolvers['chooseFeedOffices'] = ({ id, offices }) =>
  setFeedOffices(actor(), id, offices ?? null)

export const forgetFeedHostKey: MutationResolvers['forgetFeedHostKey'] = ({ id }) =>
  resetFeedHostKey(actor(), id)

export const decideHeldFeedRun: MutationResolvers['decideHeldFeedRun'] = async ({
  runId,
  accept,
}) => {
  await reviewOwnFeedRun(actor(), runId, accept)
  return true
}

export const Feed: Complete<FeedRelationResolvers> = {
  connection: (_args, { root }) => {
    const connection = connectionOf(root)
    return connection && { ...connection, secrets: SECRETS.filter((name) => connection[name]) }
  },
  offices: (_args, { root }) => officesOf(db, root.id),
  counts: async (_args, { root }) => {
    const [counts] = await db.$queryRaw<FeedCounts[]>`
      select count(*)::int as listings, count(*) filter (where "isOurs")::int as ours,
        count(*) filter (where "needsReview")::int as "inReview"
      from "Listing" where "feedId" = ${root.id} and "removedAt" is null`
    return counts
  },
  runs: (args, { root }) =>
    db.feedRun.findMany({
      where: { feedId: root.id },
      orderBy: { createdAt: 'desc' },
      take: pageSize(args),
    }),
  heldRun: (_args, { root }) => db.feedRun.findFirst({ where: { feedId: root.id, state: 'held' } }),
}
