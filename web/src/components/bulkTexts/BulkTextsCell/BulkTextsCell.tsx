import { Send } from 'lucide-react'
import type { BulkTextsQuery, BulkTextsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime, formatCount } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { BulkStatusBadge } from '../BulkStatusBadge'

export const QUERY: TypedDocumentNode<BulkTextsQuery, BulkTextsQueryVariables> = gql`
  query BulkTextsQuery($after: String) {
    bulkTexts(first: 20, after: $after) {
      nodes {
        id
        wording
        sendAt
        progress {
          status
          total
        }
      }
      nextCursor
    }
  }
`

export const beforeQuery = (): PollOptions<BulkTextsQueryVariables> => poll({}, 15)
export const isEmpty = ({ bulkTexts }: BulkTextsQuery): boolean => bulkTexts.nodes.length === 0
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={Send} title="No bulk texts yet">
    Tell many contacts about an open house or a new listing, now or at a time you choose.
  </EmptyState>
)

export function Success({
  bulkTexts,
  queryResult,
}: CellSuccessProps<BulkTextsQuery, BulkTextsQueryVariables>): JSX.Element {
  const { timeZone } = useMe()
  return (
    <>
      <List>
        {bulkTexts.nodes.map(({ id, wording, sendAt, progress }) => (
          <ListRow
            key={id}
            to={routes.bulkText({ id })}
            title={wording}
            subtitle={`${formatCount(progress.total, 'contact')} · ${formatDateTime(sendAt, timeZone)}`}
            trailing={<BulkStatusBadge status={progress.status} />}
          />
        ))}
      </List>
      <LoadMore field="bulkTexts" page={bulkTexts} queryResult={queryResult} />
    </>
  )
}
