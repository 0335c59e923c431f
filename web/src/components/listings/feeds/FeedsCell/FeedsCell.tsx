import { Rss } from 'lucide-react'
import type { FeedsQuery, FeedsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatRelative, formatCount } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { Badge } from 'src/ui/Badge'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { describeFeed, RUN_STATES } from '../feed'

export const QUERY: TypedDocumentNode<FeedsQuery, FeedsQueryVariables> = gql`
  query FeedsQuery($after: String) {
    feeds(after: $after) {
      nodes {
        id
        name
        kind
        everyMinutes
        counts {
          listings
          ours
          inReview
        }
        runs(first: 1) {
          id
          state
          createdAt
        }
      }
      nextCursor
    }
  }
`

export const beforeQuery = (variables: FeedsQueryVariables): PollOptions<FeedsQueryVariables> =>
  poll(variables, 10)
export const isEmpty = ({ feeds }: FeedsQuery): boolean => feeds.nodes.length === 0
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={Rss} title="No feeds yet">
    Upload an export from your MLS, or connect by RESO Web API, RETS, FTP or a web address.
  </EmptyState>
)

export const Success = ({
  feeds,
  queryResult,
}: CellSuccessProps<FeedsQuery, FeedsQueryVariables>): JSX.Element => (
  <>
    <List>
      {feeds.nodes.map(({ runs: [run], ...feed }) => (
        <ListRow
          key={feed.id}
          to={routes.feed({ id: feed.id })}
          title={feed.name}
          subtitle={`${describeFeed(feed)} · ${formatCount(feed.counts.listings, 'listing')}`}
          trailing={
            run ? (
              <>
                {formatRelative(run.createdAt)}
                <Badge tone={RUN_STATES[run.state].tone}>{RUN_STATES[run.state].label}</Badge>
              </>
            ) : (
              <Badge>No file yet</Badge>
            )
          }
        />
      ))}
    </List>
    <LoadMore field="feeds" page={feeds} queryResult={queryResult} />
  </>
)
