import { CheckCircle2 } from 'lucide-react'
import type { FaultsQuery, FaultsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { EmptyState, FailureState, List, ListRow, LoadingState, LoadMore } from 'src/ui'

export const QUERY: TypedDocumentNode<FaultsQuery, FaultsQueryVariables> = gql`
  query FaultsQuery($after: String) {
    faults(first: 15, after: $after) {
      nodes {
        id
        at
        summary
        correlationId
      }
      nextCursor
    }
  }
`

export const isEmpty = ({ faults }: FaultsQuery): boolean => faults.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState
export const Empty = (): JSX.Element => <EmptyState icon={CheckCircle2} title="None on record" />

export function Success({
  faults,
  queryResult,
}: CellSuccessProps<FaultsQuery, FaultsQueryVariables>): JSX.Element {
  const { timeZone } = useMe()
  return (
    <>
      <List>
        {faults.nodes.map(({ id, at, summary, correlationId }) => (
          <ListRow
            key={id}
            title={<span className="whitespace-normal">{summary}</span>}
            subtitle={formatDateTime(at, timeZone)}
            to={routes.activity({ reference: correlationId })}
          />
        ))}
      </List>
      <LoadMore field="faults" page={faults} queryResult={queryResult} />
    </>
  )
}
