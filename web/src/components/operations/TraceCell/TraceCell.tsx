import { SearchX } from 'lucide-react'
import type { TraceQuery, TraceQueryVariables } from 'types/graphql'

import { Link } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Card } from 'src/ui/Card'
import { Notice } from 'src/ui/Notice'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { Timeline, TimelineItem } from 'src/ui/Timeline'

export const QUERY: TypedDocumentNode<TraceQuery, TraceQueryVariables> = gql`
  query TraceQuery($correlationId: String!) {
    trace(correlationId: $correlationId) {
      steps {
        at
        title
        detail
        isProblem
        path
      }
      isComplete
    }
  }
`

export const beforeQuery = (variables: TraceQueryVariables): PollOptions<TraceQueryVariables> =>
  poll(variables, 5)
export const isEmpty = ({ trace }: TraceQuery): boolean => trace.steps.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={SearchX} title="Nothing found for this request ID">
    A request that changed nothing or was rejected appears only in the server’s log.
  </EmptyState>
)

export function Success({ trace }: CellSuccessProps<TraceQuery, TraceQueryVariables>): JSX.Element {
  const { timeZone } = useMe()
  return (
    <>
      {!trace.isComplete && <Notice>Only the first 50 records of each kind are shown.</Notice>}
      <Card>
        <Timeline>
          {trace.steps.map(({ at, title, detail, isProblem, path }, index) => (
            <TimelineItem
              key={index}
              tone={isProblem ? 'danger' : 'neutral'}
              time={formatDateTime(at, timeZone)}
              title={
                path ? (
                  <Link to={path} className="link">
                    {title}
                  </Link>
                ) : (
                  title
                )
              }
            >
              {detail}
            </TimelineItem>
          ))}
        </Timeline>
      </Card>
    </>
  )
}
