import { MessageCircleHeart } from 'lucide-react'
import type { FollowUpsQuery, FollowUpsQueryVariables, FollowUpView } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { poll, type PollOptions } from 'src/lib/poll'
import { List, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { FollowUpRow } from '../FollowUpRow'

export const QUERY: TypedDocumentNode<FollowUpsQuery, FollowUpsQueryVariables> = gql`
  query FollowUpsQuery($view: FollowUpView!, $after: String) {
    followUps(view: $view, first: 25, after: $after) {
      nodes {
        id
        meetingTitle
        meetingEndsAt
        step
        name
        email
        phone
        contactId
        sendAt
        status
        reason
        body
        needsApproval
        mendable
        sendable
        repliedAt
        message {
          id
          status
        }
      }
      nextCursor
    }
  }
`

export const beforeQuery = (
  variables: FollowUpsQueryVariables
): PollOptions<FollowUpsQueryVariables> => poll(variables)

export const isEmpty = ({ followUps }: FollowUpsQuery): boolean => followUps.nodes.length === 0

export const Loading = LoadingState

export const Failure = FailureState

const EMPTY_STATES: Record<FollowUpView, [title: string, explanation: string]> = {
  coming: [
    'No upcoming follow-ups',
    'Showings and meetings with guests from outside the brokerage appear here.',
  ],
  sent: ['None sent yet', 'Each one appears here with its delivery status and any reply.'],
  skipped: ['None skipped', 'A meeting that gets no text appears here with the reason.'],
  other: ['No other events', 'Events without a client appear here, and get no text.'],
}

export const Empty = ({ view }: FollowUpsQueryVariables): JSX.Element => (
  <EmptyState icon={MessageCircleHeart} title={EMPTY_STATES[view][0]}>
    {EMPTY_STATES[view][1]}
  </EmptyState>
)

export const Success = ({
  followUps,
  queryResult,
}: CellSuccessProps<FollowUpsQuery, FollowUpsQueryVariables>): JSX.Element => (
  <>
    <List>
      {followUps.nodes.map((followUp) => (
        <FollowUpRow key={followUp.id} followUp={followUp} />
      ))}
    </List>
    <LoadMore field="followUps" page={followUps} queryResult={queryResult} />
  </>
)
