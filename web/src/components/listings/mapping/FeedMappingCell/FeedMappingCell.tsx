import type { FeedMappingQuery, FeedMappingQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps } from '@redwoodjs/web'

import { LinkButton } from 'src/ui/Button'
import { PageHeader } from 'src/ui/PageHeader'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { MAPPING_QUERY } from '../mapping'
import { MappingEditor } from '../MappingEditor'

export const QUERY = MAPPING_QUERY
export const Loading = LoadingState
export const Failure = FailureState

export const Success = ({
  feedMapping,
  feedId,
}: CellSuccessProps<FeedMappingQuery, FeedMappingQueryVariables>): JSX.Element => (
  <>
    <PageHeader
      title="Column mapping"
      description="How this feed is read. Your corrections apply to every import of it."
      back={{ to: routes.feed({ id: feedId }), label: feedMapping.feedName }}
    />
    {feedMapping.columns.length > 0 ? (
      <MappingEditor feedId={feedId} saved={feedMapping} />
    ) : (
      <EmptyState
        title="No columns yet"
        action={<LinkButton to={routes.feed({ id: feedId })}>Go to the feed</LinkButton>}
      >
        They appear here once an import has found listings.
      </EmptyState>
    )}
  </>
)
