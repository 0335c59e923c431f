import { useState } from 'react'

import { Pencil } from 'lucide-react'

import { Link, routes } from '@redwoodjs/router'

import { formatDateTime, formatMoney, humanize } from 'src/lib/format'
import { Button } from 'src/ui/Button'
import { Card, Facts, Section } from 'src/ui/Card'
import { Dialog } from 'src/ui/Dialog'

import { formatPrice, formatSize, type ListingProps } from './listing'
import { ListingOverridesForm } from './ListingOverridesForm'

const OVERRIDE_LABELS: Record<string, string> = {
  streetAddress: 'street address',
  postalCode: 'ZIP code',
}

export function ListingFacts({ listing }: ListingProps): JSX.Element {
  const [isEditing, setEditing] = useState(false)
  return (
    <Section
      title="Details"
      actions={
        <Button size="sm" icon={Pencil} onClick={() => setEditing(true)}>
          Correct
        </Button>
      }
    >
      <Card className="space-y-4">
        <Facts
          facts={{
            [listing.isRental ? 'Rent' : 'Price']: formatPrice(listing),
            'Closed at': listing.closePrice ? formatMoney(listing.closePrice) : null,
            Size: formatSize(listing),
            Type: listing.propertyType && humanize(listing.propertyType),
            Built: listing.yearBuilt,
            Features: listing.features.map(humanize).join(', '),
            Schools: listing.schoolDistrict,
            'Open house':
              listing.openHouseStartsAt &&
              formatDateTime(listing.openHouseStartsAt, listing.timeZone),
            Agent: listing.isOurs ? listing.agentName : listing.listAgentName,
            Office: listing.officeName,
            'MLS number': listing.mlsId,
            Feed: (
              <Link to={routes.feed({ id: listing.feedId })} className="link">
                {listing.feedName}
              </Link>
            ),
            'Edited manually': listing.mended
              .map((field) => OVERRIDE_LABELS[field] ?? field)
              .join(', '),
          }}
        />
        {listing.description && <p className="border-t pt-4 text-muted">{listing.description}</p>}
      </Card>
      {isEditing && (
        <Dialog title="Correct this listing" wide onClose={() => setEditing(false)}>
          <ListingOverridesForm listing={listing} onDone={() => setEditing(false)} />
        </Dialog>
      )}
    </Section>
  )
}
