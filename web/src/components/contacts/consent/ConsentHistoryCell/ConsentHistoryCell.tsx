import { ShieldCheck } from 'lucide-react'
import type { ConsentChange, ConsentEventsQuery, ConsentEventsQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime, formatPhone } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Badge, type Tone } from 'src/ui/Badge'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<ConsentEventsQuery, ConsentEventsQueryVariables> = gql`
  query ConsentEventsQuery($search: String, $change: ConsentChange, $after: String) {
    consentEvents(search: $search, change: $change, first: 20, after: $after) {
      nodes {
        id
        phone
        contactName
        change
        title
        how
        wording
        recordedBy
        at
      }
      nextCursor
    }
  }
`

const TONES: Record<ConsentChange, Tone> = {
  granted: 'success',
  opted_in: 'success',
  resumed: 'neutral',
  paused: 'warning',
  opted_out: 'danger',
}

export const isEmpty = ({ consentEvents }: ConsentEventsQuery): boolean =>
  consentEvents.nodes.length === 0
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={ShieldCheck} title="Nothing to show">
    Each time someone agrees to texts or opts out, it is recorded here.
  </EmptyState>
)

export function Success({
  consentEvents,
  queryResult,
}: CellSuccessProps<ConsentEventsQuery, ConsentEventsQueryVariables>): JSX.Element {
  const { timeZone } = useMe()
  return (
    <>
      <List>
        {consentEvents.nodes.map((event) => (
          <ListRow
            key={event.id}
            title={
              <span className="flex flex-wrap items-center gap-x-2">
                {event.contactName && <span className="truncate">{event.contactName}</span>}
                <span className="font-normal">{formatPhone(event.phone)}</span>
                <Badge tone={TONES[event.change]}>{event.title}</Badge>
              </span>
            }
            subtitle={formatDateTime(event.at, timeZone)}
          >
            <p className="text-muted">
              {event.recordedBy ? `Recorded by ${event.recordedBy}` : event.how}
              {event.wording && `: “${event.wording}”`}
            </p>
          </ListRow>
        ))}
      </List>
      <LoadMore field="consentEvents" page={consentEvents} queryResult={queryResult} />
    </>
  )
}
