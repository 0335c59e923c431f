import { AlertCircle, CheckCircle2 } from 'lucide-react'
import type { AttentionSummaryQuery, AttentionSummaryQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { poll, type PollOptions } from 'src/lib/poll'
import { List, ListRow } from 'src/ui/List'
import { FailureState, LoadingState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<AttentionSummaryQuery, AttentionSummaryQueryVariables> = gql`
  query AttentionSummaryQuery {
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

export const beforeQuery = (): PollOptions<AttentionSummaryQueryVariables> => poll({}, 15)
export const isEmpty = ({ attentionItems }: AttentionSummaryQuery): boolean =>
  attentionItems.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <List>
    <ListRow
      leading={<CheckCircle2 aria-hidden size={18} className="text-emerald-700" />}
      title="Nothing needs your attention"
      subtitle="No failed texts, posts or connections."
    />
  </List>
)

export const Success = ({
  attentionCount,
  attentionItems: { nodes },
}: CellSuccessProps<AttentionSummaryQuery, AttentionSummaryQueryVariables>): JSX.Element => (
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
