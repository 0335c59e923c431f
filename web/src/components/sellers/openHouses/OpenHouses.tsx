import { DateTime } from 'luxon'
import type { AddOpenHouse, AddOpenHouseVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import OpenHousesCell from 'src/components/sellers/openHouses/OpenHousesCell'
import { formatZone } from 'src/lib/format'
import { Card } from 'src/ui/Card'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

const ADD: TypedDocumentNode<AddOpenHouse, AddOpenHouseVariables> = gql`
  mutation AddOpenHouse($propertyId: String!, $startsAt: DateTime!, $endsAt: DateTime!) {
    addOpenHouse(propertyId: $propertyId, startsAt: $startsAt, endsAt: $endsAt) {
      id
    }
  }
`

/** Returns today before 1 PM and tomorrow after, so that the default time is never in the past. */
const getDefaultDay = (zone: string): string =>
  DateTime.now().setZone(zone).plus({ hours: 11 }).toISODate() ?? ''

export function OpenHouses({
  propertyId,
  zone,
}: {
  propertyId: string
  zone: string
}): JSX.Element {
  const add = useAction(ADD, { success: 'Open house added' })
  const toInstant = (day: string, time: string): string =>
    DateTime.fromISO(`${day}T${time}`, { zone }).toISO() ?? ''
  return (
    <div className="grid grid-cols-1 items-start gap-8 xl:grid-cols-[minmax(0,1fr)_22rem]">
      <OpenHousesCell propertyId={propertyId} />
      <Card>
        <Form
          className="grid grid-cols-2 gap-4"
          defaultValues={{ day: getDefaultDay(zone), startsAt: '13:00', endsAt: '16:00' }}
          onSubmit={({ day, startsAt, endsAt }) =>
            add.submit({
              propertyId,
              startsAt: toInstant(day, startsAt),
              endsAt: toInstant(day, endsAt),
            })
          }
        >
          <TextField
            name="day"
            type="date"
            label="Day"
            hint={formatZone(zone)}
            required
            className="col-span-2"
          />
          <TextField name="startsAt" type="time" label="From" required />
          <TextField name="endsAt" type="time" label="Until" required />
          <SubmitButton className="col-span-2">Add open house</SubmitButton>
        </Form>
      </Card>
    </div>
  )
}
