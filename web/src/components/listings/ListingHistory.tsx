import { routes } from '@redwoodjs/router'

import { formatDateTime, formatMoney } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Card, LinkButton, Section, Timeline, TimelineItem } from 'src/ui'

import type { ListingProps } from './types'
import { ANNOUNCEMENTS, CHANGES } from './words'

export function ListingHistory({ listing }: ListingProps): JSX.Element {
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
