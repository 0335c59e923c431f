import { useState } from 'react'

import type { PropertyQuery, PropertyQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { BookForClient } from 'src/components/showings/BookForClient'
import { splitAddress } from 'src/lib/format'
import { FailureState, LoadingState, PageHeader, Tabs } from 'src/ui'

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
  { value: false, label: 'Overview' },
  { value: true, label: 'Hours and settings' },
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
    title="No such property"
    description="It may have been deleted, or belong to another agent."
    back={{ to: routes.properties(), label: 'Properties' }}
  />
)

export function Success({
  property,
  queryResult,
}: CellSuccessProps<PropertyQuery, PropertyQueryVariables>): JSX.Element {
  const [editing, setEditing] = useState(false)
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
      <Tabs label="Part of the property" tabs={VIEWS} value={editing} onChange={setEditing} />
      {!editing && (
        <PropertyOverview property={property} onChanged={() => queryResult?.refetch?.()} />
      )}
      {/* Only hidden, so that unsaved changes survive a look at the overview. */}
      <div hidden={!editing} className="max-w-3xl">
        <PropertySettings property={property} />
      </div>
    </>
  )
}
