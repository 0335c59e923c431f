import type {
  FeedCounts,
  FeedRelationResolvers,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'

import {
  createOwnFeed,
  decryptFeedConnection,
  FEED_SECRET_FIELDS,
  listFeedOffices,
  removeFeed,
  requireOwnFeed,
  resetFeedHostKey,
  reviewOwnFeedRun,
  runOwnFeed,
  setFeedOffices,
  updateOwnFeed,
} from 'src/domain/listings/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { paginate, readPageSize } from 'src/lib/paging'

export const feeds: QueryResolvers['feeds'] = (args) =>
  paginate(args, (window) =>
    db.feed.findMany({
      where: { ownerId: whereOwnedBy(getCurrentActor()) },
      orderBy: [{ name: 'asc' }, { id: 'asc' }],
      ...window,
    })
  )

export const feed: QueryResolvers['feed'] = ({ id }) =>
  db.feed.findUnique({ where: { id, ownerId: whereOwnedBy(getCurrentActor()) } })

export const createFeed: MutationResolvers['createFeed'] = ({ input }) =>
  createOwnFeed(getCurrentActor(), input)

export const updateFeed: MutationResolvers['updateFeed'] = ({ id, input }) =>
  updateOwnFeed(getCurrentActor(), id, input)

export const deleteFeed: MutationResolvers['deleteFeed'] = async ({ id }) => {
  await removeFeed(await requireOwnFeed(db, getCurrentActor(), id))
  return true
}

export const runFeedNow: MutationResolvers['runFeedNow'] = ({ id }) =>
  runOwnFeed(getCurrentActor(), id)

export const chooseFeedOffices: MutationResolvers['chooseFeedOffices'] = ({ id, offices }) =>
  setFeedOffices(getCurrentActor(), id, offices ?? null)

export const forgetFeedHostKey: MutationResolvers['forgetFeedHostKey'] = ({ id }) =>
  resetFeedHostKey(getCurrentActor(), id)

export const decideHeldFeedRun: MutationResolvers['decideHeldFeedRun'] = async ({
  runId,
  accept,
}) => {
  await reviewOwnFeedRun(getCurrentActor(), runId, accept)
  return true
}

export const Feed: Complete<FeedRelationResolvers> = {
  connection: (_args, { root }) => {
    const connection = decryptFeedConnection(root)
    return (
      connection && {
        ...connection,
        secrets: FEED_SECRET_FIELDS.filter((name) => connection[name]),
      }
    )
  },
  offices: (_args, { root }) => listFeedOffices(db, root.id),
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
      take: readPageSize(args),
    }),
  heldRun: (_args, { root }) => db.feedRun.findFirst({ where: { feedId: root.id, state: 'held' } }),
}
