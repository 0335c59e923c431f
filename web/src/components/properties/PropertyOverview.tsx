import { useState } from 'react'

import { ExternalLink } from 'lucide-react'
import type {
  DeletePropertyMutation,
  DeletePropertyMutationVariables,
  SetBookingOpenMutation,
  SetBookingOpenMutationVariables,
} from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import ShowingsCell from 'src/components/showings/ShowingsCell'
import { Button, LinkButton } from 'src/ui/Button'
import { Card, Section } from 'src/ui/Card'
import { CopyField } from 'src/ui/CopyField'
import { ConfirmButton } from 'src/ui/Dialog'
import { Tabs } from 'src/ui/Tabs'
import { useAction } from 'src/ui/useAction'

import { EmbedButton } from './EmbedButton'
import { PhotoCard } from './PhotoCard'
import type { SavedProperty } from './PropertySettings'

const SET_OPEN: TypedDocumentNode<SetBookingOpenMutation, SetBookingOpenMutationVariables> = gql`
  mutation SetBookingOpenMutation($id: String!, $bookingOpen: Boolean!) {
    updateProperty(id: $id, input: { bookingOpen: $bookingOpen }) {
      id
      bookingOpen
    }
  }
`

const DELETE: TypedDocumentNode<DeletePropertyMutation, DeletePropertyMutationVariables> = gql`
  mutation DeletePropertyMutation($id: String!) {
    deleteProperty(id: $id)
  }
`

const PERIODS = [
  { value: false, label: 'Upcoming' },
  { value: true, label: 'All' },
]

function BookingLinkCard({
  property: { id, bookingOpen, bookingUrl },
}: {
  property: SavedProperty
}): JSX.Element {
  const setOpen = useAction(SET_OPEN, {
    success: bookingOpen ? 'Booking closed' : 'Booking opened',
  })
  return (
    <Card className="space-y-4">
      <CopyField
        label="Booking link"
        value={bookingUrl}
        hint={
          bookingOpen
            ? 'Anyone with the link can pick a free time.'
            : 'Booking is closed. Showings already booked are not affected.'
        }
      />
      <div className="flex flex-wrap gap-2">
        <LinkButton icon={ExternalLink} href={bookingUrl} target="_blank">
          View page
        </LinkButton>
        <EmbedButton label="Embed" url={bookingUrl} />
        <Button
          loading={setOpen.loading}
          onClick={() => setOpen.run({ id, bookingOpen: !bookingOpen })}
        >
          {bookingOpen ? 'Close booking' : 'Open booking'}
        </Button>
      </div>
    </Card>
  )
}

interface PropertyOverviewProps {
  property: SavedProperty
  onChanged: () => unknown
}

export function PropertyOverview({ property, onChanged }: PropertyOverviewProps): JSX.Element {
  const { id } = property
  const [all, setAll] = useState(false)
  const [now] = useState(() => new Date().toISOString())
  const deletion = useAction(DELETE, { success: 'Property deleted', refetch: false })
  return (
    <div className="grid grid-cols-1 gap-8 xl:grid-cols-[minmax(0,1fr)_22rem] xl:grid-rows-[auto_1fr]">
      <BookingLinkCard property={property} />
      <div className="space-y-3 max-xl:order-last xl:row-span-2">
        <PhotoCard property={property} onUploaded={onChanged} />
        <ConfirmButton
          size="sm"
          variant="danger"
          title="Delete this property?"
          message="Its booking link stops working. A property that has had showings cannot be deleted; close its booking instead."
          confirmLabel="Yes, delete it"
          onConfirm={() => deletion.submit({ id }).then(() => navigate(routes.properties()))}
        >
          Delete property
        </ConfirmButton>
      </div>
      <Section
        title="Showings"
        actions={<Tabs label="Which showings" tabs={PERIODS} value={all} onChange={setAll} />}
      >
        {all ? (
          <ShowingsCell propertyId={id} newestFirst />
        ) : (
          <ShowingsCell propertyId={id} from={now} status={['confirmed', 'requested']} />
        )}
      </Section>
    </div>
  )
}
