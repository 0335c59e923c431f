import { Rss } from 'lucide-react'
import type { FeedQuery, FeedQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatNumber } from 'src/lib/format'
import { live, type LiveQuery } from 'src/lib/live'
import { EmptyState, FailureState, LoadingState, PageHeader, Stat, Stats } from 'src/ui'

import { FeedActions } from '../FeedActions'
import { FeedNotices } from '../FeedNotices'
import { FeedRuns } from '../FeedRuns'
import { FeedSettings } from '../FeedSettings'
import { FeedUpload } from '../FeedUpload'
import { describeFeed } from '../words'

export const QUERY: TypedDocumentNode<FeedQuery, FeedQueryVariables> = gql`
  query FeedQuery($id: String!) {
    feed(id: $id) {
      id
      name
      kind
      hostKey
      everyMinutes
      nextRunAt
      importedAt
      announceBacklog
      scope
      ownOffices
      connection {
        url
        username
        tokenUrl
        oauthScope
        query
        className
        userAgent
        secrets
      }
      counts {
        listings
        ours
        inReview
      }
      heldRun {
        id
        reason
      }
      runs(first: 12) {
        id
        trigger
        state
        fileName
        rows
        duplicates
        added
        updated
        removed
        announced
        warnings
        reason
        createdAt
      }
    }
  }
`

export const beforeQuery = (variables: FeedQueryVariables): LiveQuery<FeedQueryVariables> =>
  live(variables, 2)
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <>
    <PageHeader title="Feed" back={{ to: routes.feeds(), label: 'Feeds' }} />
    <EmptyState icon={Rss} title="No such feed">
      It may have been deleted, or it is another agent&apos;s.
    </EmptyState>
  </>
)

const count = (
  label: string,
  value: number,
  action: string,
  filters: Record<string, string>
): JSX.Element => (
  <Stat
    label={label}
    value={formatNumber(value)}
    hint={
      value > 0 && (
        <Link to={routes.listings(filters)} className="link">
          {action}
        </Link>
      )
    }
  />
)

export const Success = ({ feed }: CellSuccessProps<FeedQuery, FeedQueryVariables>): JSX.Element => (
  <>
    <PageHeader
      title={feed.name}
      description={describeFeed(feed)}
      back={{ to: routes.feeds(), label: 'Feeds' }}
      actions={<FeedActions feed={feed} />}
    />
    <FeedNotices feed={feed} />
    <Stats>
      {count('Listings', feed.counts.listings, 'See listings', { feed: feed.id })}
      {count('Ours', feed.counts.ours, 'See ours', { feed: feed.id, show: 'ours' })}
      {count('Need review', feed.counts.inReview, 'Review', { feed: feed.id, show: 'review' })}
    </Stats>
    {feed.kind === 'upload' && <FeedUpload feed={feed} />}
    <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[3fr_2fr]">
      <FeedRuns feed={feed} />
      <FeedSettings feed={feed} />
    </div>
  </>
)
