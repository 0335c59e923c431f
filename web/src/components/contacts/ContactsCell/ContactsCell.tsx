import { Users } from 'lucide-react'
import type { ContactsQuery, ContactsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { plural } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Avatar, EmptyState, FailureState, List, ListRow, LoadingState, LoadMore } from 'src/ui'

import { ConsentBadge } from '../ConsentBadge'
import { reachOf } from '../reach'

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
      <p className="text-xs text-muted">{plural(contactCount, 'contact')}</p>
      <List>
        {contacts.nodes.map((contact) => (
          <ListRow
            key={contact.id}
            to={routes.contact({ id: contact.id })}
            leading={<Avatar name={contact.name} />}
            title={contact.name}
            subtitle={reachOf(contact)}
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
