import { Prisma, type SocialNetwork } from '@prisma/client'

import { db } from 'src/lib/db'

export interface NetworkFunnel {
  network: SocialNetwork
  posts: number
  visits: number
  bookings: number
  completed: number
}

interface ListingFunnel {
  listingId: string
  propertyId: string | null
  address: string
  networks: NetworkFunnel[]
}

const MAX_LISTINGS = 50

/**
 * Returns each listing's results, most recently posted first. A booking counts for the post whose
 * link was used.
 */
export function loadFunnels(filter: {
  agentId?: string
  propertyId?: string | null
}): Promise<ListingFunnel[]> {
  const { agentId, propertyId } = filter
  return db.$queryRaw`
    with published as (
      select post.*, account.network, listing."propertyId"
      from "Post" post join "Listing" listing on listing.id = post."listingId"
        join "SocialAccount" account on account.id = post."accountId"
      where post."postedAt" is not null
        ${agentId ? Prisma.sql`and listing."agentId" = ${agentId}` : Prisma.empty}
        ${propertyId ? Prisma.sql`and listing."propertyId" = ${propertyId}` : Prisma.empty}
    ), recent as (
      select "listingId", max("postedAt") as at from published group by 1 order by 2 desc limit ${MAX_LISTINGS}
    ), counted as (
      select "listingId", network, count(*) as posts, sum(visited.visits) as visits,
        sum(booked.bookings) as bookings, sum(booked.completed) as completed
      from recent join published post using ("listingId"),
        lateral (select count(*) as visits from "PostVisit" where "postId" = post.id) visited,
        lateral (
          select count(*) as bookings, count(*) filter (
            where status = 'completed' or (status = 'confirmed' and "endsAt" <= ${new Date()})) as completed
          from "Showing" where "propertyId" = post."propertyId" and referrer = post.code) booked
      group by 1, 2
    )
    select listing.id as "listingId", listing."propertyId",
      concat_ws(', ', listing."streetAddress", listing.city) as address,
      (select json_agg(counted order by network) from counted where "listingId" = listing.id) as networks
    from recent join "Listing" listing on listing.id = recent."listingId"
    order by recent.at desc`
}
