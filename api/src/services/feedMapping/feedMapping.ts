import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { feedOf } from 'src/domain/listings/feeds'
import { saveFeedCorrections } from 'src/domain/listings/feeds/feedActions'
import { parseCorrections } from 'src/domain/listings/reading'
import { reviewOf } from 'src/domain/listings/reading/review'
import { db } from 'src/lib/db'
import { actor } from 'src/server/actor'

export const feedMapping: QueryResolvers['feedMapping'] = async ({ feedId, corrections }) => {
  const feed = await feedOf(db, actor(), feedId)
  return reviewOf(feed, parseCorrections(corrections ?? feed.corrections))
}

export const saveFeedMapping: MutationResolvers['saveFeedMapping'] = ({ feedId, corrections }) =>
  saveFeedCorrections(actor(), feedId, corrections)
