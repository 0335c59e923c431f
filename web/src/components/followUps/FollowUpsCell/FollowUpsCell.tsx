import { MessageCircleHeart } from 'lucide-react'
import type { FollowUpsQuery, FollowUpsQueryVariables, FollowUpView } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { live, type LiveQuery } from 'src/lib/live'
import { EmptyState, FailureState, List, LoadingState, LoadMore } from 'src/ui'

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
): LiveQuery<FollowUpsQueryVariables> => live(variables)

export const isEmpty = ({ followUps }: FollowUpsQuery): boolean => followUps.nodes.length === 0

export const Loading = LoadingState

export const Failure = FailureState

const NOTHING: Record<FollowUpView, [title: string, explanation: string]> = {
  coming: [
    'No follow-ups coming',
    'Showings, and meetings with a guest from outside, appear here.',
  ],
  sent: ['None sent yet', 'Each one appears here with its delivery and any answer.'],
  skipped: ['None skipped', 'A meeting that gets no text appears here with the reason.'],
  other: ['No other events', 'Events without a client appear here, and get no text.'],
}

export const Empty = ({ view }: FollowUpsQueryVariables): JSX.Element => (
  <EmptyState icon={MessageCircleHeart} title={NOTHING[view][0]}>
    {NOTHING[view][1]}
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
