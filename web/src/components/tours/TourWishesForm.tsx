import { useEffect } from 'react'

import { useApolloClient } from '@apollo/client'
import { DateTime } from 'luxon'
import type { PlanTourQuery, PlanTourQueryVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import type { PropertyChoice } from 'src/components/showings/PropertyChoicesCell/PropertyChoicesCell'
import { addDays, dayIn } from 'src/lib/days'
import { formatZone } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { CustomField, Form, SubmitButton, TextField } from 'src/ui'

import { TourProperties } from './TourProperties'

export type TourStops = PlanTourQuery['planTour']

const PLAN: TypedDocumentNode<PlanTourQuery, PlanTourQueryVariables> = gql`
  query PlanTourQuery($propertyIds: [String!]!, $from: DateTime!, $to: DateTime!) {
    planTour(propertyIds: $propertyIds, from: $from, to: $to) {
      property {
        id
        address
        timeZone
      }
      startsAt
      endsAt
      travelMinutes
    }
  }
`

type Wishes = { properties: PropertyChoice[]; day: string; from: string; to: string }

/** `onPlan` gets null as soon as a change makes the last plan stale. */
export function TourWishesForm({
  onPlan,
}: {
  onPlan: (stops: TourStops | null) => void
}): JSX.Element {
  const { timeZone: zone } = useMe()
  const client = useApolloClient()
  const form = useForm<Wishes>({
    defaultValues: { properties: [], day: addDays(dayIn(zone), 1), from: '09:00', to: '17:00' },
  })
  useEffect(() => form.watch(() => onPlan(null)).unsubscribe, [form, onPlan])

  async function plan({ properties, day, from, to }: Wishes): Promise<void> {
    const at = (time: string): string =>
      DateTime.fromISO(`${day}T${time}`, { zone }).toJSDate().toISOString()
    const variables = { propertyIds: properties.map(({ id }) => id), from: at(from), to: at(to) }
    onPlan(null)
    const { data } = await client.query({ query: PLAN, variables, fetchPolicy: 'no-cache' })
    onPlan(data.planTour)
  }

  return (
    <Form form={form} onSubmit={plan}>
      <CustomField<PropertyChoice[]>
        name="properties"
        label="Properties"
        hint="Two to eight, in any order."
        validation={{ validate: (chosen) => chosen.length >= 2 || 'Add at least two properties.' }}
      >
        {(value, onChange) => <TourProperties value={value} onChange={onChange} />}
      </CustomField>
      <TextField name="day" type="date" label="Day" required />
      <div className="grid grid-cols-2 gap-4">
        <TextField name="from" type="time" label="Start from" hint={formatZone(zone)} required />
        <TextField name="to" type="time" label="Finish by" required />
      </div>
      <SubmitButton>Find the best order</SubmitButton>
    </Form>
  )
}
