import { Check, Hourglass, X } from 'lucide-react'
import type {
  AnswerApprovalMutation,
  AnswerApprovalMutationVariables,
  ApprovalRequestQuery,
  ApprovalRequestQueryVariables,
} from 'types/graphql'

import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import { ConfirmButton } from 'src/ui/Dialog'
import { Form, SubmitButton } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { ChosenTime } from '../ChosenTime'
import { Outcome, type OutcomeProps, PublicCard } from '../PublicCard'
import { InvalidLink, PublicFailure, PublicLoading } from '../publicStates'

export const QUERY: TypedDocumentNode<ApprovalRequestQuery, ApprovalRequestQueryVariables> = gql`
  query ApprovalRequestQuery($token: String!) {
    approvalRequest(token: $token) {
      address
      timeZone
      startsAt
      endsAt
      agentName
      state
    }
  }
`

const ANSWER: TypedDocumentNode<AnswerApprovalMutation, AnswerApprovalMutationVariables> = gql`
  mutation AnswerApprovalMutation($token: String!, $approve: Boolean!) {
    answerApprovalRequest(token: $token, approve: $approve) {
      state
    }
  }
`

const OUTCOMES: Record<string, OutcomeProps> = {
  pending: { icon: Hourglass, tone: 'accent', title: 'Approve this showing?' },
  approved: { icon: Check, tone: 'success', title: 'This showing is approved' },
  declined: { icon: X, tone: 'neutral', title: 'This showing is declined' },
  closed: { icon: X, tone: 'neutral', title: 'This request no longer needs an answer' },
}

export const Loading = PublicLoading
export const Failure = PublicFailure
export const Empty = InvalidLink

export function Success({
  approvalRequest: request,
  token,
}: CellSuccessProps<ApprovalRequestQuery, ApprovalRequestQueryVariables>): JSX.Element {
  const answer = useAction(ANSWER)
  return (
    <PublicCard>
      <Metadata title="Showing request" robots="noindex" />
      <h1 className="sr-only">Showing request</h1>
      <Outcome {...OUTCOMES[request.state]}>
        A visit to {request.address} with {request.agentName}.
      </Outcome>
      <ChosenTime slot={request} zone={request.timeZone} />
      {request.state === 'pending' && (
        <Form
          className="grid grid-cols-2 gap-2"
          onSubmit={() => answer.submit({ token, approve: true })}
        >
          <ConfirmButton
            title="Decline this showing?"
            message="The visitor will be notified that this time does not work."
            confirmLabel="Yes, decline it"
            onConfirm={() => answer.submit({ token, approve: false })}
          >
            Decline
          </ConfirmButton>
          <SubmitButton icon={Check}>Approve</SubmitButton>
        </Form>
      )}
    </PublicCard>
  )
}
