import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { buildMappingReview, parseMappingCorrections } from 'src/domain/feedReader/api'
import { requireOwnFeed, saveFeedCorrections } from 'src/domain/listings/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { db } from 'src/lib/db'

export const feedMapping: QueryResolvers['feedMapping'] = async ({ feedId, corrections }) => {
  const feed = await requireOwnFeed(db, getCurrentActor(), feedId)
  return buildMappingReview(feed, parseMappingCorrections(corrections ?? feed.corrections))
}

export const saveFeedMapping: MutationResolvers['saveFeedMapping'] = ({ feedId, corrections }) =>
  saveFeedCorrections(getCurrentActor(), feedId, corrections)
