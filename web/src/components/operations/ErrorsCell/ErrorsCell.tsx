import { CheckCircle2 } from 'lucide-react'
import type { ErrorsQuery, ErrorsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<ErrorsQuery, ErrorsQueryVariables> = gql`
  query ErrorsQuery($after: String) {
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

export const isEmpty = ({ faults }: ErrorsQuery): boolean => faults.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState
export const Empty = (): JSX.Element => <EmptyState icon={CheckCircle2} title="No errors" />

export function Success({
  faults,
  queryResult,
}: CellSuccessProps<ErrorsQuery, ErrorsQueryVariables>): JSX.Element {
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
