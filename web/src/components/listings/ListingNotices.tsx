import { routes } from '@redwoodjs/router'

import { Card, LinkButton, Notice } from 'src/ui'

import { MendForm } from './MendForm'
import type { ListingProps } from './types'
import { describeMissing } from './words'

function advice(missing: string[]): string {
  if (missing.includes('check'))
    return 'Its row did not match the columns of the file. Check these values and save them.'
  return String(missing) === 'photo'
    ? 'Add a photo below to release it.'
    : 'Fill in what is missing to release it.'
}

export const ListingNotices = ({ listing }: ListingProps): JSX.Element => (
  <>
    {listing.needsReview && (
      <Notice
        tone="warning"
        title={`Held for review: ${describeMissing(listing.missing).toLowerCase()}`}
      >
        {advice(listing.missing)}
      </Notice>
    )}
    {listing.needsReview && String(listing.missing) !== 'photo' && (
      <Card>
        <MendForm listing={listing} />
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
      <Notice title="Not for the internet">
        The seller has not allowed it online, so it is not posted and has no public page.
      </Notice>
    )}
    {listing.isOurs && listing.mayShow && !listing.mayShowAddress && (
      <Notice title="The address is private">
        Posts, the public page and the booking page name only the town.
      </Notice>
    )}
  </>
)
