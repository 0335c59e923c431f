import { Users } from 'lucide-react'
import type { BulkRecipientsQuery, BulkRecipientsQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { ConsentBadge } from 'src/components/contacts/consent/ConsentBadge'
import { formatPhone, formatCount } from 'src/lib/format'
import { Checkbox } from 'src/ui/controls'
import { List, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { isSelected, type Selection, toggleContact } from '../selection'

interface Props {
  selection: Selection
  onChange: (selection: Selection) => void
}

export const QUERY: TypedDocumentNode<BulkRecipientsQuery, BulkRecipientsQueryVariables> = gql`
  query BulkRecipientsQuery($search: String, $after: String) {
    contactCount(search: $search, mine: true)
    contacts(search: $search, mine: true, after: $after) {
      nodes {
        id
        name
        phone
        consent
      }
      nextCursor
    }
  }
`

export const beforeQuery = ({
  selection,
}: Props): { variables: BulkRecipientsQueryVariables; fetchPolicy: 'network-only' } => ({
  variables: { search: selection.search },
  fetchPolicy: 'network-only',
})
export const isEmpty = ({ contacts }: BulkRecipientsQuery): boolean => contacts.nodes.length === 0
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={Users} title="No contacts found">
    A bulk text goes to your own contacts.
  </EmptyState>
)

export const Success = ({
  contacts,
  contactCount,
  queryResult,
  selection,
  onChange,
}: CellSuccessProps<BulkRecipientsQuery, BulkRecipientsQueryVariables> & Props): JSX.Element => (
  <>
    <p role="status" className="text-xs text-muted">
      {selection.everyone
        ? `All ${formatCount(contactCount, 'contact')} in this list, except those you uncheck`
        : `${formatCount(selection.ids.length, 'contact')} selected`}
    </p>
    <div className="relative max-h-96 space-y-3 overflow-y-auto rounded-xl">
      <List>
        {contacts.nodes.map(({ id, name, phone, consent }) => (
          <li key={id} className="flex items-center justify-between gap-3 px-4 py-2">
            <Checkbox
              label={name}
              hint={phone ? formatPhone(phone) : 'No phone number'}
              className="min-w-0 flex-1"
              checked={isSelected(selection, id)}
              onChange={() => onChange(toggleContact(selection, id))}
            />
            {phone && <ConsentBadge consent={consent} />}
          </li>
        ))}
      </List>
      <LoadMore field="contacts" page={contacts} queryResult={queryResult} />
    </div>
  </>
)
