import { routes } from '@redwoodjs/router'

import { LinkButton } from 'src/ui/Button'
import { Card } from 'src/ui/Card'
import { Notice } from 'src/ui/Notice'

import { describeMissing, type ListingProps } from './listing'
import { ListingOverridesForm } from './ListingOverridesForm'

function describeFix(missing: string[]): string {
  if (missing.includes('check'))
    return 'Its row did not match the columns of the file. Check these values and save them.'
  return String(missing) === 'photo'
    ? 'Add a photo below to finish the review.'
    : 'Fill in what is missing to finish the review.'
}

export const ListingNotices = ({ listing }: ListingProps): JSX.Element => (
  <>
    {listing.needsReview && (
      <Notice
        tone="warning"
        title={`Needs review: ${describeMissing(listing.missing).toLowerCase()}`}
      >
        {describeFix(listing.missing)}
      </Notice>
    )}
    {listing.needsReview && String(listing.missing) !== 'photo' && (
      <Card>
        <ListingOverridesForm listing={listing} />
      </Card>
    )}
    {!listing.isOurs && (
      <Notice
        title="Not counted as your brokerage's listing"
        action={
          <LinkButton size="sm" to={routes.feed({ id: listing.feedId })}>
            Choose offices
          </LinkButton>
        }
      >
        It is not posted and has no public page.
      </Notice>
    )}
    {listing.isOurs && !listing.mayShow && (
      <Notice title="Internet display is not allowed">
        The seller has not allowed it online, so it is not posted and has no public page.
      </Notice>
    )}
    {listing.isOurs && listing.mayShow && !listing.mayShowAddress && (
      <Notice title="The address is private">
        Posts, the public page and the booking page show only the city.
      </Notice>
    )}
  </>
)
