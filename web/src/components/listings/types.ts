import type { ListingQuery } from 'types/graphql'

export interface ListingProps {
  listing: NonNullable<ListingQuery['listing']>
}
