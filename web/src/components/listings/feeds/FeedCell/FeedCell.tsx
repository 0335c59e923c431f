import { useState } from 'react'

import { Columns3, RefreshCw, Rss } from 'lucide-react'
import type { FeedQuery, FeedQueryVariables, RunFeedNow, RunFeedNowVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { useUpload } from 'src/components/listings/useUpload'
import { formatNumber } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { Button, LinkButton } from 'src/ui/Button'
import { Stat, Stats } from 'src/ui/Card'
import { Checkbox } from 'src/ui/controls'
import { FileDrop } from 'src/ui/FileDrop'
import { PageHeader } from 'src/ui/PageHeader'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

import { describeFeed, type FeedProps, FILE_HINT, POST_BACKLOG_FIELD, toUploadPath } from '../feed'
import { FeedNotices } from '../FeedNotices'
import { FeedRuns } from '../FeedRuns'
import { FeedSettings } from '../FeedSettings'

const RUN: TypedDocumentNode<RunFeedNow, RunFeedNowVariables> = gql`
  mutation RunFeedNow($id: String!) {
    runFeedNow(id: $id) {
      id
    }
  }
`

function FeedActions({ feed: { id, kind, runs } }: FeedProps): JSX.Element {
  const runNow = useAction(RUN)
  const isBusy = runs.some(({ state }) => state === 'queued' || state === 'running')
  return (
    <>
      <LinkButton to={routes.feedMapping({ id })} icon={Columns3}>
        Check columns
      </LinkButton>
      {kind !== 'upload' && (
        <Button
          variant="primary"
          icon={RefreshCw}
          loading={runNow.loading || isBusy}
          onClick={() => runNow.run({ id })}
        >
          Run now
        </Button>
      )}
    </>
  )
}

function FeedUpload({ feed }: FeedProps): JSX.Element {
  const { upload, busy } = useUpload()
  const [postBacklog, setPostBacklog] = useState(feed.announceBacklog)
  return (
    <div className="space-y-3">
      {!feed.importedAt && (
        <Checkbox
          {...POST_BACKLOG_FIELD}
          checked={postBacklog}
          onChange={({ target }) => setPostBacklog(target.checked)}
        />
      )}
      <FileDrop
        label={feed.importedAt ? 'Upload a newer file' : 'Upload a file'}
        hint={
          feed.importedAt
            ? 'It replaces the last one: listings missing from it count as removed.'
            : FILE_HINT
        }
        busy={busy}
        onFile={(file) => upload(toUploadPath(feed.id, file, postBacklog), file)}
      />
    </div>
  )
}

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

export const beforeQuery = (variables: FeedQueryVariables): PollOptions<FeedQueryVariables> =>
  poll(variables, 2)
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <>
    <PageHeader title="Feed" back={{ to: routes.feeds(), label: 'Feeds' }} />
    <EmptyState icon={Rss} title="Feed not found">
      It may have been deleted, or it is another agent&apos;s.
    </EmptyState>
  </>
)

const renderCount = (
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
      {renderCount('Listings', feed.counts.listings, 'See listings', { feed: feed.id })}
      {renderCount('Ours', feed.counts.ours, 'See ours', { feed: feed.id, show: 'ours' })}
      {renderCount('Need review', feed.counts.inReview, 'Review', {
        feed: feed.id,
        show: 'review',
      })}
    </Stats>
    {feed.kind === 'upload' && <FeedUpload feed={feed} />}
    <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[3fr_2fr]">
      <FeedRuns feed={feed} />
      <FeedSettings feed={feed} />
    </div>
  </>
)
