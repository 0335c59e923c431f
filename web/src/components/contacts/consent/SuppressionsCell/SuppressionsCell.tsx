import { Ban } from 'lucide-react'
import type {
  RemoveSuppression,
  RemoveSuppressionVariables,
  SuppressionsQuery,
  SuppressionsQueryVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatPhone } from 'src/lib/format'
import { ConfirmButton } from 'src/ui/Dialog'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

export const QUERY: TypedDocumentNode<SuppressionsQuery, SuppressionsQueryVariables> = gql`
  query SuppressionsQuery($after: String) {
    suppressions(first: 10, after: $after) {
      nodes {
        id
        kind
        value
        note
      }
      nextCursor
    }
  }
`

const REMOVE: TypedDocumentNode<RemoveSuppression, RemoveSuppressionVariables> = gql`
  mutation RemoveSuppression($id: String!) {
    removeSuppression(id: $id)
  }
`

export const isEmpty = ({ suppressions }: SuppressionsQuery): boolean =>
  suppressions.nodes.length === 0
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={Ban} title="This list is empty">
    Add other agents, lenders or your own team, so that they get no automatic texts.
  </EmptyState>
)

export function Success({
  suppressions,
  queryResult,
}: CellSuccessProps<SuppressionsQuery, SuppressionsQueryVariables>): JSX.Element {
  const remove = useAction(REMOVE, { success: 'Removed from the list' })
  return (
    <>
      <List>
        {suppressions.nodes.map(({ id, kind, value, note }) => (
          <ListRow
            key={id}
            title={kind === 'domain' ? `Anyone at ${value}` : formatPhone(value)}
            subtitle={note}
            trailing={
              <ConfirmButton
                size="sm"
                aria-label={`Remove ${formatPhone(value)}`}
                title={`Remove ${formatPhone(value)}?`}
                message="They can get automatic texts again, unless they have opted out."
                confirmLabel="Remove"
                onConfirm={() => remove.submit({ id })}
              >
                Remove
              </ConfirmButton>
            }
          />
        ))}
      </List>
      <LoadMore field="suppressions" page={suppressions} queryResult={queryResult} />
    </>
  )
}
