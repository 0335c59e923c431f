import { useState } from 'react'

import type { MendListing, MendListingInput, MendListingVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { editedFields } from 'src/lib/editedFields'
import { Form, NumberField, SelectField, SubmitButton, TextField, useAction } from 'src/ui'

import type { ListingProps } from './types'
import { STATUSES } from './words'

const MEND: TypedDocumentNode<MendListing, MendListingVariables> = gql`
  mutation MendListing($id: String!, $input: MendListingInput!) {
    mendListing(id: $id, input: $input) {
      id
    }
  }
`

const STATUS_OPTIONS = Object.entries(STATUSES).map(([value, { label }]) => ({ value, label }))

export function MendForm({ listing, onDone }: ListingProps & { onDone?: () => void }): JSX.Element {
  const mend = useAction(MEND, { success: 'Listing saved' })
  // As the form began: what the feed changes meanwhile is no edit of the agent's.
  const [shown, setShown] = useState<MendListingInput>({
    price: listing.price,
    status: listing.status,
    streetAddress: listing.streetAddress ?? '',
    city: listing.city ?? '',
    state: listing.state ?? '',
    postalCode: listing.postalCode ?? '',
  })

  async function save(values: MendListingInput): Promise<void> {
    await mend.submit({ id: listing.id, input: editedFields(shown, values) })
    setShown(values)
    onDone?.()
  }

  return (
    <Form<MendListingInput>
      defaultValues={shown}
      onSubmit={save}
      className="grid grid-cols-2 gap-4 sm:grid-cols-4"
    >
      <NumberField
        name="price"
        label={listing.isRental ? 'Monthly rent' : 'Price'}
        inputMode="decimal"
        className="sm:col-span-2"
      />
      <SelectField
        name="status"
        label="Status"
        options={STATUS_OPTIONS}
        className="sm:col-span-2"
      />
      <TextField name="streetAddress" label="Street address" className="col-span-full" />
      <TextField name="city" label="City" className="col-span-2" />
      <TextField name="state" label="State" />
      <TextField name="postalCode" label="ZIP code" />
      <div className="col-span-full flex flex-wrap items-center gap-3">
        <SubmitButton>Save listing</SubmitButton>
        <p className="min-w-0 flex-1 basis-56 text-xs text-muted">
          Your values stay until the feed itself changes them. Empty a field to go back to the
          feed&apos;s.
        </p>
      </div>
    </Form>
  )
}
