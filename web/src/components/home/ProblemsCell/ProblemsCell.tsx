import { AlertCircle, CheckCircle2 } from 'lucide-react'
import type { ProblemsQuery, ProblemsQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { live, type LiveQuery } from 'src/lib/live'
import { FailureState, List, ListRow, LoadingState } from 'src/ui'

export const QUERY: TypedDocumentNode<ProblemsQuery, ProblemsQueryVariables> = gql`
  query ProblemsQuery {
    attentionCount
    attentionItems(first: 3) {
      nodes {
        id
        title
        cause
      }
    }
  }
`

export const beforeQuery = (): LiveQuery<ProblemsQueryVariables> => live({}, 15)
export const isEmpty = ({ attentionItems }: ProblemsQuery): boolean =>
  attentionItems.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <List>
    <ListRow
      leading={<CheckCircle2 aria-hidden size={18} className="text-emerald-700" />}
      title="Nothing needs you"
      subtitle="No failed texts, posts or connections."
    />
  </List>
)

export const Success = ({
  attentionCount,
  attentionItems: { nodes },
}: CellSuccessProps<ProblemsQuery, ProblemsQueryVariables>): JSX.Element => (
  <>
    <List>
      {nodes.map(({ id, title, cause }) => (
        <ListRow
          key={id}
          to={routes.attention()}
          leading={<AlertCircle aria-hidden size={16} className="text-red-700" />}
          title={title}
          subtitle={cause}
        />
      ))}
    </List>
    {attentionCount > nodes.length && (
      <Link to={routes.attention()} className="link inline-block">
        See all {attentionCount}
      </Link>
    )}
  </>
)
