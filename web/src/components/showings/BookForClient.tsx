import { useState } from 'react'

import { Plus } from 'lucide-react'
import type { BookShowingMutation, BookShowingMutationVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import PropertyChoicesCell from 'src/components/showings/PropertyChoicesCell'
import { useIdempotencyKey } from 'src/lib/useIdempotencyKey'
import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { CheckboxField, Form, SubmitButton } from 'src/ui/Form'
import { SearchInput } from 'src/ui/SearchInput'
import { useAction } from 'src/ui/useAction'

import { type AgentSlot, AgentTimePicker } from './AgentTimePicker'
import {
  toBookingIdentity,
  type ClientDetails,
  ClientFields,
  EMPTY_CLIENT_DETAILS,
} from './booking/ClientFields'
import { TimeChoiceSummary, useTimeChoice } from './booking/useTimeChoice'
import type { PropertyChoice } from './PropertyChoicesCell/PropertyChoicesCell'

const BOOK: TypedDocumentNode<BookShowingMutation, BookShowingMutationVariables> = gql`
  mutation BookShowingMutation($input: BookShowingInput!) {
    bookShowing(input: $input) {
      id
    }
  }
`

function TimeAndClientSteps({ property }: { property: PropertyChoice }): JSX.Element {
  const choice = useTimeChoice<AgentSlot>()
  const { slot } = choice
  const form = useForm<ClientDetails>({ defaultValues: EMPTY_CLIENT_DETAILS })
  const getIdempotencyKey = useIdempotencyKey()
  const booking = useAction(BOOK, { refetch: false })

  async function book(details: ClientDetails, { startsAt, override }: AgentSlot): Promise<void> {
    const visit = { propertyId: property.id, startsAt }
    const { bookShowing } = await booking.submit({
      input: {
        ...details,
        ...visit,
        override,
        idempotencyKey: getIdempotencyKey(toBookingIdentity(details, visit)),
      },
    })
    navigate(routes.showing({ id: bookShowing.id }))
  }

  if (choice.picking || !slot) {
    return (
      <AgentTimePicker
        property={property}
        minutes={property.showingMinutes}
        last={slot}
        onPick={choice.choose}
      />
    )
  }
  return (
    <Form form={form} onSubmit={(details) => choice.attempt(() => book(details, slot))}>
      <TimeChoiceSummary choice={choice} zone={property.timeZone} />
      <ClientFields />
      <CheckboxField
        name="smsConsent"
        label="The client agreed to get texts"
        hint="Without this they get no confirmation and no reminders."
      />
      <DialogActions>
        <SubmitButton disabled={Boolean(choice.alternatives)}>Book showing</SubmitButton>
      </DialogActions>
    </Form>
  )
}

function BookingSteps({ given }: { given?: PropertyChoice }): JSX.Element {
  const [property, setProperty] = useState(given)
  const [search, setSearch] = useState('')
  return property ? (
    <>
      <p className="!-mt-2 text-muted">
        {property.address}{' '}
        {!given && (
          <button type="button" className="link" onClick={() => setProperty(undefined)}>
            Change property
          </button>
        )}
      </p>
      <TimeAndClientSteps property={property} />
    </>
  ) : (
    <>
      <SearchInput label="Search properties" defaultValue={search} onSearch={setSearch} />
      <PropertyChoicesCell search={search} onPick={setProperty} />
    </>
  )
}

/** Asks for a property first, unless one is given. */
export function BookForClient({ property }: { property?: PropertyChoice }): JSX.Element {
  const [open, setOpen] = useState(false)
  return (
    <>
      <Button variant="primary" icon={Plus} onClick={() => setOpen(true)}>
        Book for a client
      </Button>
      {open && (
        <Dialog wide title="Book for a client" onClose={() => setOpen(false)}>
          <BookingSteps given={property} />
        </Dialog>
      )}
    </>
  )
}
