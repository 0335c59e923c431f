import type { Feed, Listing } from '@prisma/client'
import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { decryptFeedConnection, queueManualFeedRun } from 'src/domain/listings/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { whereOwnedBy } from 'src/lib/actor'
import { isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { buildResoChange } from 'src/sandbox/mls/sampleListings'
import { mlsSimulatorSettings, RESO_LOGIN, RETS_LOGIN } from 'src/sandbox/mls/settings'
import { callSimulator } from 'src/sandbox/simulator/callSimulator'

async function findSimulatedListing(id: string): Promise<(Listing & { feed: Feed }) | null> {
  if (!isSandbox()) return null
  const listing = await db.listing.findUnique({
    where: { id, agentId: whereOwnedBy(getCurrentActor()) },
    include: { feed: true },
  })
  const url = listing && decryptFeedConnection(listing.feed)?.url
  return url === `${mlsSimulatorSettings().SANDBOX_RESO_URL}/odata` ? listing : null
}

export const simulatedFeeds: QueryResolvers['simulatedFeeds'] = () => {
  if (!isSandbox()) return []
  const { SANDBOX_RESO_URL, SANDBOX_RETS_URL } = mlsSimulatorSettings()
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
  const record = { ListingKey: listing.key, ...buildResoChange(change, listing.price ?? 0) }
  await callSimulator(mlsSimulatorSettings().SANDBOX_RESO_URL, 'listings', [record])
  await queueManualFeedRun(listing.feedId)
  return true
}
