import { CalendarOff } from 'lucide-react'
import type { BookablePropertyQuery, BookablePropertyQueryVariables } from 'types/graphql'

import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import { EmptyState } from 'src/ui'

import { BookingFlow } from '../BookingFlow'
import { PropertyFrame } from '../PropertyFrame'
import { BadLink, PublicFailure, PublicLoading } from '../publicStates'

export const QUERY: TypedDocumentNode<BookablePropertyQuery, BookablePropertyQueryVariables> = gql`
  query BookablePropertyQuery($id: String!) {
    bookableProperty(id: $id) {
      id
      address
      timeZone
      photoUrl
      agentName
      brokerageName
      showingMinutes
      horizonDays
      needsApproval
      bookingOpen
      consentWording
    }
  }
`

export const Loading = PublicLoading
export const Failure = PublicFailure
export const Empty = BadLink

export const Success = ({
  bookableProperty: property,
}: CellSuccessProps<BookablePropertyQuery, BookablePropertyQueryVariables>): JSX.Element => (
  <PropertyFrame property={property}>
    <Metadata title={`Book a showing of ${property.address}`} />
    {property.bookingOpen ? (
      <BookingFlow property={property} />
    ) : (
      <EmptyState icon={CalendarOff} title="This home is not taking bookings">
        {property.agentName} can tell you more, or show you others like it.
      </EmptyState>
    )}
  </PropertyFrame>
)
