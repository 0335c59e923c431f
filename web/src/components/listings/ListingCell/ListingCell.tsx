import { Home } from 'lucide-react'
import type { ListingQuery, ListingQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { live, type LiveQuery } from 'src/lib/live'
import { Badge, EmptyState, FailureState, LoadingState, PageHeader } from 'src/ui'

import { ListingActions } from '../ListingActions'
import { ListingFacts } from '../ListingFacts'
import { ListingHistory } from '../ListingHistory'
import { ListingNotices } from '../ListingNotices'
import { ListingPhotos } from '../ListingPhotos'
import { SimulatedMls } from '../SimulatedMls'
import { STATUSES, titleOf } from '../words'

export const QUERY: TypedDocumentNode<ListingQuery, ListingQueryVariables> = gql`
  query ListingQuery($id: String!) {
    listing(id: $id) {
      id
      feedId
      feedName
      mlsId
      status
      isRental
      price
      closePrice
      streetAddress
      city
      state
      postalCode
      locality
      timeZone
      bedrooms
      bathrooms
      livingArea
      yearBuilt
      propertyType
      features
      schoolDistrict
      description
      openHouseStartsAt
      officeName
      listAgentName
      agentName
      propertyId
      isOurs
      mayShow
      mayShowAddress
      needsReview
      missing
      mended
      publicUrl
      whyNotPostable
      photosDueAt
      photoError
      photos {
        id
        url
        thumbnailUrl
        isUploaded
      }
      changes {
        id
        kind
        price
        previousPrice
        openHouseStartsAt
        announcement
        createdAt
      }
    }
  }
`

export const beforeQuery = (variables: ListingQueryVariables): LiveQuery<ListingQueryVariables> =>
  live(variables)
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <>
    <PageHeader title="Listing" back={{ to: routes.listings(), label: 'Listings' }} />
    <EmptyState icon={Home} title="No such listing">
      Its feed may have been deleted, or it is another agent&apos;s.
    </EmptyState>
  </>
)

export const Success = ({
  listing,
}: CellSuccessProps<ListingQuery, ListingQueryVariables>): JSX.Element => (
  <>
    <PageHeader
      title={titleOf(listing)}
      description={listing.locality}
      back={{ to: routes.listings(), label: 'Listings' }}
      badge={<Badge tone={STATUSES[listing.status].tone}>{STATUSES[listing.status].label}</Badge>}
      actions={<ListingActions listing={listing} />}
    />
    <ListingNotices listing={listing} />
    <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[3fr_2fr]">
      <div className="min-w-0 space-y-6">
        <ListingFacts listing={listing} />
        {listing.isOurs && <ListingPhotos listing={listing} />}
      </div>
      <div className="min-w-0 space-y-6">
        <ListingHistory listing={listing} />
        <SimulatedMls listing={listing} />
      </div>
    </div>
  </>
)
