import { useEffect, useState } from 'react'

import { useApolloClient } from '@apollo/client'
import { Plus, X } from 'lucide-react'
import { DateTime } from 'luxon'
import type { PlanTourQuery, PlanTourQueryVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import PropertyChoicesCell from 'src/components/showings/PropertyChoicesCell'
import { addDays, toDayInZone } from 'src/lib/days'
import { formatZone } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Button, IconButton } from 'src/ui/Button'
import { Dialog } from 'src/ui/Dialog'
import { CustomField, Form, SubmitButton, TextField } from 'src/ui/Form'
import { PropertyPhoto } from 'src/ui/PropertyPhoto'
import { SearchInput } from 'src/ui/SearchInput'

import type { PropertyChoice } from '../PropertyChoicesCell/PropertyChoicesCell'

const MAX_STOPS = 8

interface TourPropertiesProps {
  value: PropertyChoice[]
  onChange: (properties: PropertyChoice[]) => void
}

function TourProperties({ value, onChange }: TourPropertiesProps): JSX.Element {
  // The search is null while the dialog is closed.
  const [search, setSearch] = useState<string | null>(null)
  const without = ({ id }: PropertyChoice): PropertyChoice[] =>
    value.filter((other) => other.id !== id)

  function add(property: PropertyChoice): void {
    onChange([...without(property), property])
    setSearch(null)
  }

  return (
    <div className="space-y-2">
      {value.map((property) => (
        <div key={property.id} className="flex items-center gap-3">
          <PropertyPhoto url={property.photoUrl} className="h-9 w-12 shrink-0 rounded-md" />
          <span className="min-w-0 flex-1">{property.address}</span>
          <IconButton
            icon={X}
            label={`Remove ${property.address}`}
            onClick={() => onChange(without(property))}
          />
        </div>
      ))}
      <Button icon={Plus} disabled={value.length >= MAX_STOPS} onClick={() => setSearch('')}>
        Add a property
      </Button>
      {search !== null && (
        <Dialog title="Add a property" onClose={() => setSearch(null)}>
          <SearchInput label="Search properties" onSearch={setSearch} />
          <PropertyChoicesCell search={search} onPick={add} />
        </Dialog>
      )}
    </div>
  )
}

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

type TourInput = { properties: PropertyChoice[]; day: string; from: string; to: string }

/** Calls `onPlan` with null as soon as an edit makes the last plan out of date. */
export function TourPlanForm({
  onPlan,
}: {
  onPlan: (stops: TourStops | null) => void
}): JSX.Element {
  const { timeZone: zone } = useMe()
  const client = useApolloClient()
  const form = useForm<TourInput>({
    defaultValues: {
      properties: [],
      day: addDays(toDayInZone(zone), 1),
      from: '09:00',
      to: '17:00',
    },
  })
  useEffect(() => form.watch(() => onPlan(null)).unsubscribe, [form, onPlan])

  async function plan({ properties, day, from, to }: TourInput): Promise<void> {
    const toInstant = (time: string): string =>
      DateTime.fromISO(`${day}T${time}`, { zone }).toJSDate().toISOString()
    const variables = {
      propertyIds: properties.map(({ id }) => id),
      from: toInstant(from),
      to: toInstant(to),
    }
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
        <TextField
          name="from"
          type="time"
          label="Earliest start"
          hint={formatZone(zone)}
          required
        />
        <TextField name="to" type="time" label="Finish by" required />
      </div>
      <SubmitButton>Find the best order</SubmitButton>
    </Form>
  )
}
