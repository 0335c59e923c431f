import { Route } from 'lucide-react'
import type { BookTourMutation, BookTourMutationVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { toDayInZone } from 'src/lib/days'
import { formatMinutes, formatTimeRange } from 'src/lib/format'
import { useIdempotencyKey } from 'src/lib/useIdempotencyKey'
import { useMe } from 'src/lib/useMe'
import { Card } from 'src/ui/Card'
import { CheckboxField, Form, SubmitButton } from 'src/ui/Form'
import { EmptyState } from 'src/ui/states'
import { Timeline, TimelineItem } from 'src/ui/Timeline'
import { useAction } from 'src/ui/useAction'

import {
  toBookingIdentity,
  type ClientDetails,
  ClientFields,
  EMPTY_CLIENT_DETAILS,
} from '../booking/ClientFields'

import type { TourStops } from './TourPlanForm'

const BOOK: TypedDocumentNode<BookTourMutation, BookTourMutationVariables> = gql`
  mutation BookTourMutation($input: BookTourInput!) {
    bookTour(input: $input) {
      id
    }
  }
`

export function TourBooking({ stops }: { stops: TourStops | null }): JSX.Element {
  const { timeZone } = useMe()
  const form = useForm<ClientDetails>({ defaultValues: EMPTY_CLIENT_DETAILS })
  const booking = useAction(BOOK, { success: 'Tour booked', refetch: false })
  const getIdempotencyKey = useIdempotencyKey()
  if (!stops) {
    return (
      <EmptyState icon={Route} title="No route yet">
        Choose the properties and the day. Nothing is booked until you confirm.
      </EmptyState>
    )
  }

  const book = async (client: ClientDetails): Promise<void> => {
    const visits = stops.map(({ property, startsAt }) => ({ propertyId: property.id, startsAt }))
    const idempotencyKey = getIdempotencyKey(toBookingIdentity(client, visits))
    await booking.submit({ input: { ...client, stops: visits, idempotencyKey } })
    navigate(routes.calendar({ day: toDayInZone(timeZone, stops[0].startsAt) }))
  }

  return (
    <Card className="space-y-5">
      <Timeline>
        {stops.map(({ property, startsAt, endsAt, travelMinutes }) => (
          <TimelineItem key={property.id} tone="accent" title={property.address}>
            {formatTimeRange(startsAt, endsAt, property.timeZone)}
            {travelMinutes > 0 && `, after a drive of about ${formatMinutes(travelMinutes)}`}
          </TimelineItem>
        ))}
      </Timeline>
      <Form form={form} onSubmit={book} className="space-y-4 border-t pt-5">
        <ClientFields />
        <CheckboxField
          name="smsConsent"
          label="The client agreed to get texts"
          hint="They get the whole route in one text."
        />
        <SubmitButton>Book {stops.length} showings</SubmitButton>
      </Form>
    </Card>
  )
}
