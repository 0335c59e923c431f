import { BellOff } from 'lucide-react'
import type { AlertDelivery, IncidentsQuery, IncidentsQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { live, type LiveQuery } from 'src/lib/live'
import { useMe } from 'src/lib/useMe'
import { Badge, EmptyState, FailureState, List, LoadingState, LoadMore } from 'src/ui'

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

export const beforeQuery = (): LiveQuery<IncidentsQueryVariables> => live({}, 10)
export const isEmpty = ({ incidents }: IncidentsQuery): boolean => incidents.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={BellOff} title="No incidents">
    Porchlight watches for dead credentials, spikes of errors, failed work, silent feeds, a stalled
    worker and the texting budget.
  </EmptyState>
)

function describe({ phase, address, state, reason }: AlertDelivery): string {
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
              <Badge tone={endedAt ? 'neutral' : 'danger'}>{endedAt ? 'Over' : 'Ongoing'}</Badge>
            </div>
            <p className="text-stone-700">{detail}</p>
            <p className="text-xs text-muted">
              {formatDateTime(startedAt, timeZone)}
              {endedAt && endedAt !== startedAt && ` until ${formatDateTime(endedAt, timeZone)}`}
            </p>
            <p className="text-xs text-muted">
              {deliveries.map(describe).join(' ') || 'No alert is on record.'}
            </p>
          </li>
        ))}
      </List>
      <LoadMore field="incidents" page={incidents} queryResult={queryResult} />
    </>
  )
}
