import { CalendarDays, ExternalLink, Home, Megaphone } from 'lucide-react'
import type {
  AnnounceListing,
  AnnounceListingVariables,
  ListingQuery,
  ListingQueryVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime, formatMoney } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Badge } from 'src/ui/Badge'
import { LinkButton } from 'src/ui/Button'
import { Card, Section } from 'src/ui/Card'
import { ConfirmButton } from 'src/ui/Dialog'
import { PageHeader } from 'src/ui/PageHeader'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { Timeline, TimelineItem } from 'src/ui/Timeline'
import { useAction } from 'src/ui/useAction'

import { ANNOUNCEMENTS, CHANGES, formatTitle, type ListingProps, STATUSES } from '../listing'
import { ListingFacts } from '../ListingFacts'
import { ListingNotices } from '../ListingNotices'
import { ListingPhotos } from '../ListingPhotos'
import { SimulatedMls } from '../SimulatedMls'

const ANNOUNCE: TypedDocumentNode<AnnounceListing, AnnounceListingVariables> = gql`
  mutation AnnounceListing($id: String!) {
    announceListing(id: $id) {
      id
    }
  }
`

function ListingActions({ listing }: ListingProps): JSX.Element {
  const announce = useAction(ANNOUNCE, { success: 'Queued for posting' })
  const wasAnnounced = listing.changes.some(({ announcement }) => announcement === 'announced')
  return (
    <>
      {listing.publicUrl && (
        <LinkButton href={listing.publicUrl} icon={ExternalLink}>
          Public page
        </LinkButton>
      )}
      {listing.propertyId && (
        <LinkButton to={routes.property({ id: listing.propertyId })} icon={CalendarDays}>
          Showing hours
        </LinkButton>
      )}
      {!listing.whyNotPostable && (
        <ConfirmButton
          variant={wasAnnounced ? 'secondary' : 'primary'}
          icon={Megaphone}
          title={wasAnnounced ? 'Post this listing again?' : 'Post this listing?'}
          message="This creates a post for each connected account, using your posting settings."
          confirmLabel="Create posts"
          onConfirm={() => announce.submit({ id: listing.id })}
        >
          Post this
        </ConfirmButton>
      )}
    </>
  )
}

function ListingHistory({ listing }: ListingProps): JSX.Element {
  const { timeZone } = useMe()
  const posts = (
    <LinkButton size="sm" to={routes.posts({ listingId: listing.id })}>
      See posts
    </LinkButton>
  )
  return (
    <Section title="History" actions={listing.isOurs && posts}>
      <Card>
        <Timeline>
          {listing.changes.map(
            ({ id, kind, price, previousPrice, openHouseStartsAt, announcement, createdAt }) => (
              <TimelineItem
                key={id}
                title={CHANGES[kind].label}
                tone={CHANGES[kind].tone}
                time={formatDateTime(createdAt, timeZone)}
              >
                {previousPrice && price && (
                  <p className="text-ink">
                    From {formatMoney(previousPrice)} to {formatMoney(price)}
                  </p>
                )}
                {openHouseStartsAt && (
                  <p className="text-ink">{formatDateTime(openHouseStartsAt, listing.timeZone)}</p>
                )}
                {ANNOUNCEMENTS[announcement]}
              </TimelineItem>
            )
          )}
        </Timeline>
      </Card>
    </Section>
  )
}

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

export const beforeQuery = (variables: ListingQueryVariables): PollOptions<ListingQueryVariables> =>
  poll(variables)
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <>
    <PageHeader title="Listing" back={{ to: routes.listings(), label: 'Listings' }} />
    <EmptyState icon={Home} title="Listing not found">
      Its feed may have been deleted, or it is another agent&apos;s.
    </EmptyState>
  </>
)

export const Success = ({
  listing,
}: CellSuccessProps<ListingQuery, ListingQueryVariables>): JSX.Element => (
  <>
    <PageHeader
      title={formatTitle(listing)}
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
