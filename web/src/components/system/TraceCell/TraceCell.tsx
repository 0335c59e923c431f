import { SearchX } from 'lucide-react'
import type { TraceQuery, TraceQueryVariables } from 'types/graphql'

import { Link } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { live, type LiveQuery } from 'src/lib/live'
import { useMe } from 'src/lib/useMe'
import {
  Card,
  EmptyState,
  FailureState,
  LoadingState,
  Notice,
  Timeline,
  TimelineItem,
} from 'src/ui'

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

export const beforeQuery = (variables: TraceQueryVariables): LiveQuery<TraceQueryVariables> =>
  live(variables, 5)
export const isEmpty = ({ trace }: TraceQuery): boolean => trace.steps.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={SearchX} title="Nothing is stored under this reference">
    A request that only read, or was refused, appears in the server’s log alone.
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
