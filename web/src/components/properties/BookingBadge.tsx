import type { Property } from 'types/graphql'

import { Badge } from 'src/ui/Badge'

export function BookingBadge({
  property,
}: {
  property: Pick<Property, 'bookingOpen' | 'bookingMode'>
}): JSX.Element {
  if (!property.bookingOpen) return <Badge>Closed</Badge>
  return property.bookingMode === 'APPROVAL' ? (
    <Badge tone="info">By approval</Badge>
  ) : (
    <Badge tone="success">Open</Badge>
  )
}
