import type { Listing } from '@prisma/client'

import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { findAccountsForListing } from '../draftPosts'
import { findOutdatedReason } from '../skipReasons'

export interface ListingToPost {
  listing: Listing
  /** These changes have no posts yet. */
  changeIds: string[]
}

interface Selection {
  candidates: ListingToPost[]
  /** Counts the listings on the market that were never posted and are not among the candidates. */
  backlog: number
}

interface PendingItem {
  listingId: string
  /** This is null for posts that are already waiting. */
  changeId: string | null
  isBacklog: boolean
}

/** Returns waiting posts, then recent changes that have no posts yet, then the backlog. */
const findPendingItems = (feedName: string | null): Promise<PendingItem[]> => db.$queryRaw`
  select work."listingId", "changeId", rank = 3 as "isBacklog"
  from (
    select distinct "listingId", null as "changeId", 1 as rank, "createdAt"
    from "Post" where state in ('draft', 'scheduled')
    union all
    select "listingId", id, 2, "createdAt" from "ListingChange" change
    where announcement = 'announced' and "createdAt" > ${fromNow(-7 * DAY)}
      and not exists (select from "Post" where "changeId" = change.id)
    union all
    select "listingId", id, 3, "createdAt" from "ListingChange" change
    where announcement = 'backlog' and kind = 'new'
      and not exists (select from "Post" where "listingId" = change."listingId")
  ) work
  join "Listing" listing on listing.id = work."listingId"
  join "Feed" feed on feed.id = listing."feedId"
  where feed.name = coalesce(${feedName}, feed.name)
    and (rank < 3 or (
      "isOurs" and "mayShow" and not "needsReview" and status in ('active', 'coming_soon')))
  order by rank, work."createdAt", listing.key`

async function canBePosted(listing: Listing, changeId: string): Promise<boolean> {
  const change = await db.listingChange.findUniqueOrThrow({ where: { id: changeId } })
  return (
    !findOutdatedReason(listing, change, new Date()) &&
    (await findAccountsForListing(db, listing)).length > 0
  )
}

/** Takes from the backlog only if a limit is given, so that it is never posted by accident. */
export async function selectListingsToPost(feedName?: string, limit?: number): Promise<Selection> {
  const work = await findPendingItems(feedName ?? null)
  const chosen = new Map<string, ListingToPost>()
  for (const { listingId: id, changeId, isBacklog } of work) {
    if ((isBacklog && !limit) || (chosen.size === limit && !chosen.has(id))) continue
    const candidate = chosen.get(id) ?? {
      listing: await db.listing.findUniqueOrThrow({ where: { id } }),
      changeIds: [] as string[],
    }
    if (changeId && !(await canBePosted(candidate.listing, changeId))) continue
    if (changeId) candidate.changeIds.push(changeId)
    chosen.set(id, candidate)
  }
  const backlog = work.filter(({ isBacklog, listingId }) => isBacklog && !chosen.has(listingId))
  return { candidates: [...chosen.values()], backlog: backlog.length }
}
