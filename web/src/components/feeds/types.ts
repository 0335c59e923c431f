import type { FeedQuery } from 'types/graphql'

export interface FeedProps {
  feed: NonNullable<FeedQuery['feed']>
}
