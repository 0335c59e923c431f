import { DoorOpen, QrCode } from 'lucide-react'
import type {
  DeleteOpenHouse,
  DeleteOpenHouseVariables,
  OpenHousesQuery,
  OpenHousesQueryVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatLongDate, formatPhone, formatTimeRange, formatCount } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { Avatar, Badge } from 'src/ui/Badge'
import { LinkButton } from 'src/ui/Button'
import { Section } from 'src/ui/Card'
import { ConfirmButton } from 'src/ui/Dialog'
import { List, ListRow } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

export const QUERY: TypedDocumentNode<OpenHousesQuery, OpenHousesQueryVariables> = gql`
  query OpenHousesQuery($propertyId: String!) {
    openHouses(propertyId: $propertyId) {
      id
      startsAt
      endsAt
      visitors {
        id
        contactId
        name
        phone
        consented
      }
    }
    property(id: $propertyId) {
      id
      timeZone
    }
  }
`

const DELETE: TypedDocumentNode<DeleteOpenHouse, DeleteOpenHouseVariables> = gql`
  mutation DeleteOpenHouse($id: String!) {
    deleteOpenHouse(id: $id)
  }
`

export const beforeQuery = (
  variables: OpenHousesQueryVariables
): PollOptions<OpenHousesQueryVariables> => poll(variables, 5)

export const isEmpty = ({ openHouses }: OpenHousesQuery): boolean => openHouses.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={DoorOpen} title="No open houses">
    Each gets a QR code to print. Visitors who sign in become contacts, and get your follow-up.
  </EmptyState>
)

export function Success({
  openHouses,
  property,
}: CellSuccessProps<OpenHousesQuery, OpenHousesQueryVariables>): JSX.Element {
  const remove = useAction(DELETE, { success: 'Open house deleted' })
  const zone = property?.timeZone
  return (
    <div className="space-y-8">
      {openHouses.map(({ id, startsAt, endsAt, visitors }) => (
        <Section
          key={id}
          title={formatLongDate(startsAt, zone)}
          description={`${formatTimeRange(startsAt, endsAt, zone)} · ${formatCount(visitors.length, 'visitor')}`}
          actions={
            <>
              {new Date(endsAt) > new Date() && (
                <LinkButton
                  size="sm"
                  icon={QrCode}
                  href={routes.signInSheet({ id })}
                  target="_blank"
                >
                  QR code
                </LinkButton>
              )}
              {visitors.length === 0 && (
                <ConfirmButton
                  size="sm"
                  variant="danger"
                  title="Delete this open house?"
                  message="Its QR code stops working."
                  confirmLabel="Yes, delete it"
                  onConfirm={() => remove.submit({ id })}
                >
                  Delete
                </ConfirmButton>
              )}
            </>
          }
        >
          {visitors.length > 0 && (
            <List>
              {visitors.map(({ id, contactId, name, phone, consented }) => (
                <ListRow
                  key={id}
                  to={contactId ? routes.contact({ id: contactId }) : undefined}
                  leading={<Avatar name={name} />}
                  title={name}
                  subtitle={formatPhone(phone)}
                  trailing={
                    <Badge tone={consented ? 'success' : 'neutral'}>
                      {consented ? 'Agreed to texts' : 'No texts'}
                    </Badge>
                  }
                />
              ))}
            </List>
          )}
        </Section>
      ))}
    </div>
  )
}
