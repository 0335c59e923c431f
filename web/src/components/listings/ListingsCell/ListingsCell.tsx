import { CheckCircle2, Home, Plus } from 'lucide-react'
import type { ListingsQuery, ListingsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { Badge } from 'src/ui/Badge'
import { LinkButton } from 'src/ui/Button'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { describeMissing, formatPrice, formatSize, STATUSES, formatTitle } from '../listing'

export const QUERY: TypedDocumentNode<ListingsQuery, ListingsQueryVariables> = gql`
  query ListingsQuery(
    $search: String
    $status: ListingStatus
    $needsReview: Boolean
    $isOurs: Boolean
    $feedId: String
    $after: String
  ) {
    listings(
      search: $search
      status: $status
      needsReview: $needsReview
      isOurs: $isOurs
      feedId: $feedId
      after: $after
    ) {
      nodes {
        id
        mlsId
        status
        isRental
        price
        streetAddress
        locality
        bedrooms
        bathrooms
        isOurs
        officeName
        needsReview
        missing
        thumbnailUrl
      }
      nextCursor
    }
  }
`

export const isEmpty = ({ listings }: ListingsQuery): boolean => listings.nodes.length === 0
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = ({
  search,
  status,
  needsReview,
  isOurs,
}: ListingsQueryVariables): JSX.Element => {
  if (search || status)
    return <EmptyState title="No listing matches">Try fewer words or another status.</EmptyState>
  if (needsReview) {
    return (
      <EmptyState icon={CheckCircle2} title="Nothing to review">
        A listing with no price, address or photo waits here until you fix it.
      </EmptyState>
    )
  }
  if (isOurs)
    return (
      <EmptyState icon={Home} title="None of these listings are yours">
        Choose your offices on each feed&apos;s page.
      </EmptyState>
    )
  return (
    <EmptyState
      icon={Home}
      title="No listings yet"
      action={
        <LinkButton to={routes.newFeed()} variant="primary" icon={Plus}>
          New feed
        </LinkButton>
      }
    >
      Upload an export from your MLS, or connect to it.
    </EmptyState>
  )
}

const Thumbnail = ({ url }: { url?: string | null }): JSX.Element => (
  <div className="flex h-12 w-16 shrink-0 items-center justify-center overflow-hidden rounded-md bg-stone-100 text-stone-400">
    {url ? (
      <img src={url} alt="" loading="lazy" className="size-full object-cover" />
    ) : (
      <Home aria-hidden size={18} />
    )}
  </div>
)

export const Success = ({
  listings,
  queryResult,
}: CellSuccessProps<ListingsQuery, ListingsQueryVariables>): JSX.Element => (
  <>
    <List>
      {listings.nodes.map((listing) => (
        <ListRow
          key={listing.id}
          to={routes.listing({ id: listing.id })}
          leading={<Thumbnail url={listing.thumbnailUrl} />}
          title={formatTitle(listing)}
          subtitle={
            <>
              <span className="mr-3">{listing.locality}</span>{' '}
              <span className="whitespace-nowrap">{formatSize(listing)}</span>
            </>
          }
          trailing={
            <>
              <span className="text-sm font-medium text-ink">{formatPrice(listing)}</span>
              <Badge tone={STATUSES[listing.status].tone}>{STATUSES[listing.status].label}</Badge>
            </>
          }
        >
          {listing.needsReview && (
            <p className="text-xs font-medium text-amber-800">{describeMissing(listing.missing)}</p>
          )}
          {!listing.isOurs && listing.officeName && (
            <p className="truncate text-xs text-muted">Listed by {listing.officeName}</p>
          )}
        </ListRow>
      ))}
    </List>
    <LoadMore field="listings" page={listings} queryResult={queryResult} />
  </>
)
