import { CalendarOff } from 'lucide-react'
import type { BookablePropertyQuery, BookablePropertyQueryVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { navigate, routes, useLocation } from '@redwoodjs/router'
import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import { callFunction } from 'src/lib/http'
import { useIdempotencyKey } from 'src/lib/useIdempotencyKey'
import { CheckboxField, Form, SubmitButton } from 'src/ui/Form'
import { EmptyState } from 'src/ui/states'

import {
  toBookingIdentity,
  type ClientDetails,
  ClientFields,
  EMPTY_CLIENT_DETAILS,
} from '../ClientFields'
import { PropertyFrame } from '../PropertyFrame'
import { InvalidLink, PublicFailure, PublicLoading } from '../publicStates'
import { SlotPicker } from '../SlotPicker'
import { TimeChoiceSummary, useTimeChoice } from '../useTimeChoice'

interface BookingFlowProps {
  property: NonNullable<BookablePropertyQuery['bookableProperty']>
}

function BookingFlow({ property }: BookingFlowProps): JSX.Element {
  const choice = useTimeChoice()
  // The form lives here, so that going back to the time picker keeps what was typed.
  const form = useForm<ClientDetails>({ defaultValues: EMPTY_CLIENT_DETAILS })
  const getIdempotencyKey = useIdempotencyKey()
  const referrer = useLocation().searchParams.get('p') ?? undefined

  async function book(details: ClientDetails): Promise<void> {
    const visit = { propertyId: property.id, requestedTime: choice.slot?.startsAt }
    const { manageToken } = await callFunction<{ manageToken: string }>('scheduleShowing', {
      ...details,
      ...visit,
      referrer,
      idempotencyKey: getIdempotencyKey(toBookingIdentity(details, visit)),
    })
    navigate(routes.manageShowing({ token: manageToken }))
  }

  if (choice.picking)
    return <SlotPicker property={property} near={choice.slot?.startsAt} onPick={choice.choose} />
  return (
    <div className="space-y-5">
      <h2 className="text-base font-semibold">Your details</h2>
      <TimeChoiceSummary choice={choice} zone={property.timeZone} />
      <Form form={form} onSubmit={(details) => choice.attempt(() => book(details))}>
        <ClientFields isOwn />
        <CheckboxField
          name="smsConsent"
          label="Text me my confirmation and reminders"
          hint={property.consentWording}
        />
        <SubmitButton className="!min-h-11 w-full" disabled={Boolean(choice.alternatives)}>
          {property.needsApproval ? 'Request showing' : 'Book showing'}
        </SubmitButton>
      </Form>
    </div>
  )
}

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
export const Empty = InvalidLink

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
