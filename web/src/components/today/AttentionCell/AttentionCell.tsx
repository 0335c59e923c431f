import { AlertCircle, CheckCircle2 } from 'lucide-react'
import type {
  AttentionQuery,
  AttentionQueryVariables,
  ResolveAttentionMutation,
  ResolveAttentionMutationVariables,
} from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Button, LinkButton } from 'src/ui/Button'
import { List, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

export const QUERY: TypedDocumentNode<AttentionQuery, AttentionQueryVariables> = gql`
  query AttentionQuery($after: String) {
    attentionItems(after: $after) {
      nodes {
        id
        title
        cause
        link {
          path
          label
        }
        actions {
          id
          label
        }
        correlationId
        raisedAt
      }
      nextCursor
    }
  }
`

const RESOLVE: TypedDocumentNode<ResolveAttentionMutation, ResolveAttentionMutationVariables> = gql`
  mutation ResolveAttentionMutation($id: String!, $action: String!) {
    resolveAttentionItem(id: $id, action: $action)
  }
`

export const beforeQuery = (
  variables: AttentionQueryVariables
): PollOptions<AttentionQueryVariables> => poll(variables, 5)
export const isEmpty = ({ attentionItems }: AttentionQuery): boolean =>
  attentionItems.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={CheckCircle2} title="Nothing needs your attention">
    If a text, a post or a connection fails, it appears here with a way to fix it.
  </EmptyState>
)

function Item({ item }: { item: AttentionQuery['attentionItems']['nodes'][number] }): JSX.Element {
  const resolve = useAction(RESOLVE, { success: 'Done' })
  const { timeZone, isAdmin } = useMe()
  return (
    <li className="flex gap-3 p-4">
      <AlertCircle aria-hidden size={16} className="mt-0.5 text-red-700" />
      <div className="flex min-w-0 flex-1 flex-wrap items-start gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-80 space-y-1">
          <h2 className="font-medium">{item.title}</h2>
          <p className="text-stone-700">{item.cause}</p>
          <p className="text-xs text-muted">
            {formatDateTime(item.raisedAt, timeZone)} · Request ID{' '}
            {isAdmin ? (
              <Link to={routes.activity({ reference: item.correlationId })} className="underline">
                {item.correlationId}
              </Link>
            ) : (
              <span className="select-all">{item.correlationId}</span>
            )}
          </p>
        </div>
        <div className="flex flex-wrap gap-2">
          {item.link && (
            <LinkButton size="sm" to={item.link.path}>
              {item.link.label}
            </LinkButton>
          )}
          {item.actions.map(({ id, label }) => (
            <Button
              key={id}
              size="sm"
              variant={id === 'dismiss' ? 'ghost' : 'secondary'}
              disabled={resolve.loading}
              onClick={() => resolve.run({ id: item.id, action: id })}
            >
              {label}
            </Button>
          ))}
        </div>
      </div>
    </li>
  )
}

export const Success = ({
  attentionItems,
  queryResult,
}: CellSuccessProps<AttentionQuery, AttentionQueryVariables>): JSX.Element => (
  <>
    <List>
      {attentionItems.nodes.map((item) => (
        <Item key={item.id} item={item} />
      ))}
    </List>
    <LoadMore field="attentionItems" page={attentionItems} queryResult={queryResult} />
  </>
)
