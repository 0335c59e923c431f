import { useState } from 'react'

import { Plus } from 'lucide-react'
import type { BookShowingMutation, BookShowingMutationVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import {
  bookingOf,
  type ClientDetails,
  ClientFields,
  NO_DETAILS,
} from 'src/components/booking/ClientFields'
import { TimeChoiceSummary, useTimeChoice } from 'src/components/booking/useTimeChoice'
import PropertyChoicesCell from 'src/components/showings/PropertyChoicesCell'
import { useAttemptKey } from 'src/lib/useAttemptKey'
import {
  Button,
  CheckboxField,
  Dialog,
  DialogActions,
  Form,
  SearchInput,
  SubmitButton,
  useAction,
} from 'src/ui'

import { type AgentSlot, AgentTimePicker } from './AgentTimePicker'
import type { PropertyChoice } from './PropertyChoicesCell/PropertyChoicesCell'

const BOOK: TypedDocumentNode<BookShowingMutation, BookShowingMutationVariables> = gql`
  mutation BookShowingMutation($input: BookShowingInput!) {
    bookShowing(input: $input) {
      id
    }
  }
`

function TimeAndClient({ property }: { property: PropertyChoice }): JSX.Element {
  const choice = useTimeChoice<AgentSlot>()
  const { slot } = choice
  const form = useForm<ClientDetails>({ defaultValues: NO_DETAILS })
  const keyFor = useAttemptKey()
  const booking = useAction(BOOK, { refetch: false })

  async function book(details: ClientDetails, { startsAt, override }: AgentSlot): Promise<void> {
    const visit = { propertyId: property.id, startsAt }
    const { bookShowing } = await booking.submit({
      input: { ...details, ...visit, override, idempotencyKey: keyFor(bookingOf(details, visit)) },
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

function Steps({ given }: { given?: PropertyChoice }): JSX.Element {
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
      <TimeAndClient property={property} />
    </>
  ) : (
    <>
      <SearchInput label="Search properties" defaultValue={search} onSearch={setSearch} />
      <PropertyChoicesCell search={search} onPick={setProperty} />
    </>
  )
}

/** Asks which property, unless one is given. */
export function BookForClient({ property }: { property?: PropertyChoice }): JSX.Element {
  const [open, setOpen] = useState(false)
  return (
    <>
      <Button variant="primary" icon={Plus} onClick={() => setOpen(true)}>
        Book for a client
      </Button>
      {open && (
        <Dialog wide title="Book for a client" onClose={() => setOpen(false)}>
          <Steps given={property} />
        </Dialog>
      )}
    </>
  )
}
