import type { Listing, Prisma } from '@prisma/client'

import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { accountsFor } from '../announce'
import { whyOutdated } from '../relevance'

/** A listing with something to post. */
export interface Candidate {
  listing: Listing
  /** The changes that have no posts yet. */
  changeIds: string[]
}

export interface Selection {
  candidates: Candidate[]
  /** Listings on the market that were never posted and are not among the candidates. */
  backlog: number
}

async function changesWithoutPosts(where: Prisma.ListingChangeWhereInput): Promise<Candidate[]> {
  const changes = await db.listingChange.findMany({
    where,
    include: { listing: true },
    orderBy: [{ createdAt: 'asc' }, { listing: { key: 'asc' } }],
  })
  const posted = await db.post.groupBy({ by: ['changeId', 'listingId'] })
  const [changeIds, listingIds] = [new Set(), new Set()]
  for (const post of posted) {
    changeIds.add(post.changeId)
    listingIds.add(post.listingId)
  }
  return changes
    .filter(({ id, listingId, announcement }) =>
      announcement === 'backlog' ? !listingIds.has(listingId) : !changeIds.has(id)
    )
    .filter((change) => !whyOutdated(change.listing, change, new Date()))
    .map(({ id, listing }) => ({ listing, changeIds: [id] }))
}

async function withAccounts(candidates: Candidate[]): Promise<Candidate[]> {
  const served = new Map<string, boolean>()
  for (const { listing } of candidates) {
    if (served.has(listing.agentId)) continue
    served.set(listing.agentId, (await accountsFor(db, listing)).length > 0)
  }
  return candidates.filter(({ listing }) => served.get(listing.agentId))
}

/**
 * What a run posts: listings with posts waiting, then those whose changes no worker has taken up,
 * and only to fill a limit, those that a first import left unposted.
 */
export async function selectListings(feedName?: string, limit?: number): Promise<Selection> {
  const ofFeed = { feed: { name: feedName } }
  const waiting = await db.post.groupBy({
    by: 'listingId',
    where: { OR: [{ state: 'draft' }, { state: 'scheduled' }] },
  })
  const queued = await db.listing.findMany({
    where: { id: { in: waiting.map(({ listingId }) => listingId) }, ...ofFeed },
    orderBy: [{ createdAt: 'asc' }, { key: 'asc' }],
  })
  const recent = { announcement: 'announced', createdAt: { gt: fromNow(-7 * DAY) } } as const
  const announced = await withAccounts(await changesWithoutPosts({ ...recent, listing: ofFeed }))
  const backlog = await withAccounts(
    await changesWithoutPosts({ announcement: 'backlog', kind: 'new', listing: ofFeed })
  )

  const byListing = new Map(
    queued.map((listing) => [listing.id, { listing, changeIds: [] as string[] }])
  )
  for (const { listing, changeIds } of limit ? [...announced, ...backlog] : announced) {
    const before = byListing.get(listing.id)?.changeIds ?? []
    byListing.set(listing.id, { listing, changeIds: [...before, ...changeIds] })
  }
  const candidates = [...byListing.values()].slice(0, limit)
  const chosen = new Set(candidates.map(({ listing }) => listing.id))
  return { candidates, backlog: backlog.filter(({ listing }) => !chosen.has(listing.id)).length }
}
