import { Users } from 'lucide-react'
import type { ContactsQuery, ContactsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatPhone, formatCount } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Avatar } from 'src/ui/Badge'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { ConsentBadge } from '../consent/ConsentBadge'

interface ContactDetails {
  name: string
  phone?: string | null
  email?: string | null
}

/** Joins phone and email, leaving out the one that is already shown in place of a name. */
const formatPhoneAndEmail = ({ name, phone, email }: ContactDetails): string =>
  [phone && formatPhone(phone), email].filter((value) => value && value !== name).join(' · ')

export const QUERY: TypedDocumentNode<ContactsQuery, ContactsQueryVariables> = gql`
  query ContactsQuery($search: String, $mine: Boolean, $after: String) {
    contactCount(search: $search, mine: $mine)
    contacts(search: $search, mine: $mine, after: $after) {
      nodes {
        id
        name
        phone
        email
        consent
        agentId
        agentName
      }
      nextCursor
    }
  }
`

export const isEmpty = ({ contacts }: ContactsQuery): boolean => contacts.nodes.length === 0
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = ({ search }: ContactsQueryVariables): JSX.Element =>
  search ? (
    <EmptyState icon={Users} title="Nobody matches">
      Try part of a name, phone number or email address.
    </EmptyState>
  ) : (
    <EmptyState icon={Users} title="No contacts yet">
      People appear here when they book a showing or text you. You can also add or import them.
    </EmptyState>
  )

export function Success({
  contacts,
  contactCount,
  queryResult,
}: CellSuccessProps<ContactsQuery, ContactsQueryVariables>): JSX.Element {
  const me = useMe()
  return (
    <div className="space-y-3">
      <p className="text-xs text-muted">{formatCount(contactCount, 'contact')}</p>
      <List>
        {contacts.nodes.map((contact) => (
          <ListRow
            key={contact.id}
            to={routes.contact({ id: contact.id })}
            leading={<Avatar name={contact.name} />}
            title={contact.name}
            subtitle={formatPhoneAndEmail(contact)}
            trailing={
              <>
                {contact.agentId !== me.id && <span>{contact.agentName ?? 'Shared queue'}</span>}
                {contact.phone && <ConsentBadge consent={contact.consent} />}
              </>
            }
          />
        ))}
      </List>
      <LoadMore field="contacts" page={contacts} queryResult={queryResult} />
    </div>
  )
}
