import { useState } from 'react'

import type { PropertyQuery, PropertyQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { OpenHouses } from 'src/components/sellers/openHouses/OpenHouses'
import SellerCell from 'src/components/sellers/SellerCell'
import { BookForClient } from 'src/components/showings/BookForClient'
import { splitAddress } from 'src/lib/format'
import { PageHeader } from 'src/ui/PageHeader'
import { FailureState, LoadingState } from 'src/ui/states'
import { Tabs } from 'src/ui/Tabs'

import { BookingBadge } from '../BookingBadge'
import { PropertyOverview } from '../PropertyOverview'
import { PropertySettings } from '../PropertySettings'

export const QUERY: TypedDocumentNode<PropertyQuery, PropertyQueryVariables> = gql`
  query PropertyQuery($id: String!) {
    property(id: $id) {
      id
      address
      timeZone
      assignedAgentId
      agentName
      photoUrl
      availabilityRules
      dateOverrides {
        date
        endDate
        slots
      }
      showingMinutes
      stepMinutes
      bufferMinutes
      noticeMinutes
      horizonDays
      reminderMinutes
      bookingMode
      bookingOpen
      bookingUrl
      sellerPhone
      accessNotes
      sendAccessNotes
    }
  }
`

const VIEWS = [
  { value: 'overview', label: 'Overview' },
  { value: 'settings', label: 'Settings' },
  { value: 'openHouses', label: 'Open houses' },
  { value: 'seller', label: 'Seller' },
]

// The form keeps the values it starts with, so they must not come from the cache.
export const beforeQuery = (
  variables: PropertyQueryVariables
): { variables: PropertyQueryVariables; fetchPolicy: 'network-only' } => ({
  variables,
  fetchPolicy: 'network-only',
})

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <PageHeader
    title="Property not found"
    description="It may have been deleted, or belong to another agent."
    back={{ to: routes.properties(), label: 'Properties' }}
  />
)

export function Success({
  property,
  queryResult,
}: CellSuccessProps<PropertyQuery, PropertyQueryVariables>): JSX.Element {
  const [view, setView] = useState('overview')
  const { street, place } = splitAddress(property.address)
  return (
    <>
      <PageHeader
        title={street}
        description={[place, property.agentName].filter(Boolean).join(' · ')}
        badge={<BookingBadge property={property} />}
        back={{ to: routes.properties(), label: 'Properties' }}
        actions={<BookForClient property={property} />}
      />
      <Tabs label="Property sections" tabs={VIEWS} value={view} onChange={setView} />
      {view === 'overview' && (
        <PropertyOverview property={property} onChanged={() => queryResult?.refetch?.()} />
      )}
      {view === 'openHouses' && <OpenHouses propertyId={property.id} zone={property.timeZone} />}
      {view === 'seller' && <SellerCell propertyId={property.id} />}
      {/* The form stays mounted, so that switching tabs keeps unsaved changes. */}
      <div hidden={view !== 'settings'} className="max-w-3xl">
        <PropertySettings property={property} />
      </div>
    </>
  )
}
