import type { Feed, Listing } from '@prisma/client'
import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { queueManualRun } from 'src/domain/listings/feeds/feedActions'
import { connectionOf } from 'src/domain/listings/sources'
import { ownerFilter } from 'src/lib/actor'
import { isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { askSimulator } from 'src/sandbox/kit/control'
import { mlsAddresses, RESO_LOGIN, RETS_LOGIN } from 'src/sandbox/mls/access'
import { resoChange } from 'src/sandbox/mls/sampleListings'
import { actor } from 'src/server/actor'

async function findSimulatedListing(id: string): Promise<(Listing & { feed: Feed }) | null> {
  if (!isSandbox()) return null
  const listing = await db.listing.findUnique({
    where: { id, agentId: ownerFilter(actor()) },
    include: { feed: true },
  })
  const url = listing && connectionOf(listing.feed)?.url
  return url === `${mlsAddresses().SANDBOX_RESO_URL}/odata` ? listing : null
}

export const simulatedFeeds: QueryResolvers['simulatedFeeds'] = () => {
  if (!isSandbox()) return []
  const { SANDBOX_RESO_URL, SANDBOX_RETS_URL } = mlsAddresses()
  return [
    { kind: 'reso', url: `${SANDBOX_RESO_URL}/odata`, token: RESO_LOGIN.token },
    { kind: 'rets', url: `${SANDBOX_RETS_URL}/rets/login`, ...RETS_LOGIN },
  ]
}

export const isSimulatedListing: QueryResolvers['isSimulatedListing'] = async ({ id }) =>
  Boolean(await findSimulatedListing(id))

export const simulateMlsChange: MutationResolvers['simulateMlsChange'] = async ({ id, change }) => {
  const listing = await findSimulatedListing(id)
  if (!listing) throw notFound('simulated listing')
  const record = { ListingKey: listing.key, ...resoChange(change, listing.price ?? 0) }
  await askSimulator(mlsAddresses().SANDBOX_RESO_URL, 'listings', [record])
  await queueManualRun(listing.feedId)
  return true
}
