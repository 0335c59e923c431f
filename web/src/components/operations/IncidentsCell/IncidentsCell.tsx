import { BellOff } from 'lucide-react'
import type { AlertDelivery, IncidentsQuery, IncidentsQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Badge } from 'src/ui/Badge'
import { List, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<IncidentsQuery, IncidentsQueryVariables> = gql`
  query IncidentsQuery($after: String) {
    incidents(first: 15, after: $after) {
      nodes {
        id
        title
        detail
        startedAt
        endedAt
        deliveries {
          phase
          address
          state
          reason
        }
      }
      nextCursor
    }
  }
`

export const beforeQuery = (): PollOptions<IncidentsQueryVariables> => poll({}, 10)
export const isEmpty = ({ incidents }: IncidentsQuery): boolean => incidents.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={BellOff} title="No incidents">
    Porchlight watches for invalid credentials, error spikes, failed jobs, feeds that stop updating,
    a stalled worker and the texting budget.
  </EmptyState>
)

function describeDelivery({ phase, address, state, reason }: AlertDelivery): string {
  const what = `${phase === 'ended' ? 'Recovery' : 'Alert'} to ${address ?? 'the webhook'}`
  if (state === 'done') return `${what}: sent.`
  return `${what}: ${reason ?? 'on its way.'}`
}

export function Success({
  incidents,
  queryResult,
}: CellSuccessProps<IncidentsQuery, IncidentsQueryVariables>): JSX.Element {
  const { timeZone } = useMe()
  return (
    <>
      <List>
        {incidents.nodes.map(({ id, title, detail, startedAt, endedAt, deliveries }) => (
          <li key={id} className="space-y-1 p-4">
            <div className="flex items-start justify-between gap-3">
              <h2 className="min-w-0 font-medium">{title}</h2>
              <Badge tone={endedAt ? 'neutral' : 'danger'}>
                {endedAt ? 'Resolved' : 'Ongoing'}
              </Badge>
            </div>
            <p className="text-stone-700">{detail}</p>
            <p className="text-xs text-muted">
              {formatDateTime(startedAt, timeZone)}
              {endedAt && endedAt !== startedAt && ` until ${formatDateTime(endedAt, timeZone)}`}
            </p>
            <p className="text-xs text-muted">
              {deliveries.map(describeDelivery).join(' ') || 'No alert is on record.'}
            </p>
          </li>
        ))}
      </List>
      <LoadMore field="incidents" page={incidents} queryResult={queryResult} />
    </>
  )
}
