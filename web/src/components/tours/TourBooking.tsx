import { Route } from 'lucide-react'
import type { BookTourMutation, BookTourMutationVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import {
  bookingOf,
  type ClientDetails,
  ClientFields,
  NO_DETAILS,
} from 'src/components/booking/ClientFields'
import { dayIn } from 'src/lib/days'
import { formatMinutes, formatTimeRange } from 'src/lib/format'
import { useAttemptKey } from 'src/lib/useAttemptKey'
import { useMe } from 'src/lib/useMe'
import {
  Card,
  CheckboxField,
  EmptyState,
  Form,
  SubmitButton,
  Timeline,
  TimelineItem,
  useAction,
} from 'src/ui'

import type { TourStops } from './TourWishesForm'

const BOOK: TypedDocumentNode<BookTourMutation, BookTourMutationVariables> = gql`
  mutation BookTourMutation($input: BookTourInput!) {
    bookTour(input: $input) {
      id
    }
  }
`

export function TourBooking({ stops }: { stops: TourStops | null }): JSX.Element {
  const { timeZone } = useMe()
  const form = useForm<ClientDetails>({ defaultValues: NO_DETAILS })
  const booking = useAction(BOOK, { success: 'Tour booked', refetch: false })
  const keyFor = useAttemptKey()
  if (!stops) {
    return (
      <EmptyState icon={Route} title="No route yet">
        Choose the properties and the day. Nothing is booked until you say so.
      </EmptyState>
    )
  }

  const book = async (client: ClientDetails): Promise<void> => {
    const visits = stops.map(({ property, startsAt }) => ({ propertyId: property.id, startsAt }))
    const idempotencyKey = keyFor(bookingOf(client, visits))
    await booking.submit({ input: { ...client, stops: visits, idempotencyKey } })
    navigate(routes.calendar({ day: dayIn(timeZone, stops[0].startsAt) }))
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
