import { CalendarDays } from 'lucide-react'
import type { ShowingsQuery, ShowingsQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { poll, type PollOptions } from 'src/lib/poll'
import { List, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { ShowingRow } from '../ShowingRow'

export const QUERY: TypedDocumentNode<ShowingsQuery, ShowingsQueryVariables> = gql`
  query ShowingsQuery(
    $from: DateTime
    $to: DateTime
    $propertyId: String
    $status: [ShowingStatus!]
    $newestFirst: Boolean
    $first: Int
    $after: String
  ) {
    showings(
      from: $from
      to: $to
      propertyId: $propertyId
      status: $status
      newestFirst: $newestFirst
      first: $first
      after: $after
    ) {
      nodes {
        id
        status
        startsAt
        timeZone
        address
        clientName
        agentId
        agentName
      }
      nextCursor
    }
  }
`

export const beforeQuery = (
  variables: ShowingsQueryVariables
): PollOptions<ShowingsQueryVariables> => poll(variables, 15)
export const isEmpty = ({ showings }: ShowingsQuery): boolean => showings.nodes.length === 0

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={CalendarDays} title="No showings here yet">
    Share a property’s booking link, or book a time for a client.
  </EmptyState>
)

export const Success = ({
  showings,
  queryResult,
}: CellSuccessProps<ShowingsQuery, ShowingsQueryVariables>): JSX.Element => (
  <>
    <List>
      {showings.nodes.map((showing) => (
        <ShowingRow key={showing.id} showing={showing} />
      ))}
    </List>
    <LoadMore field="showings" page={showings} queryResult={queryResult} />
  </>
)
