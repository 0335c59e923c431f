import { useState } from 'react'

import type {
  SaveListingOverrides,
  MendListingInput,
  SaveListingOverridesVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { pickEditedFields } from 'src/lib/pickEditedFields'
import { Form, NumberField, SelectField, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { type ListingProps, STATUSES } from './listing'

const SAVE_OVERRIDES: TypedDocumentNode<SaveListingOverrides, SaveListingOverridesVariables> = gql`
  mutation SaveListingOverrides($id: String!, $input: MendListingInput!) {
    mendListing(id: $id, input: $input) {
      id
    }
  }
`

const STATUS_OPTIONS = Object.entries(STATUSES).map(([value, { label }]) => ({ value, label }))

export function ListingOverridesForm({
  listing,
  onDone,
}: ListingProps & { onDone?: () => void }): JSX.Element {
  const saveOverrides = useAction(SAVE_OVERRIDES, { success: 'Listing saved' })
  // Keeps the initial values, so that a feed update during editing does not become an override.
  const [initial, setInitial] = useState<MendListingInput>({
    price: listing.price,
    status: listing.status,
    streetAddress: listing.streetAddress ?? '',
    city: listing.city ?? '',
    state: listing.state ?? '',
    postalCode: listing.postalCode ?? '',
  })

  async function save(values: MendListingInput): Promise<void> {
    await saveOverrides.submit({ id: listing.id, input: pickEditedFields(initial, values) })
    setInitial(values)
    onDone?.()
  }

  return (
    <Form<MendListingInput>
      defaultValues={initial}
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
          Your values stay until the feed itself changes them. Clear a field to use the feed&apos;s
          value again.
        </p>
      </div>
    </Form>
  )
}
