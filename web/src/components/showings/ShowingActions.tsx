import { useState } from 'react'

import { CalendarClock, Check, UserX } from 'lucide-react'
import type {
  ConfirmShowingMutation,
  ConfirmShowingMutationVariables,
  ShowingOutcomeMutation,
  ShowingOutcomeMutationVariables,
  ShowingQuery,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, useAction } from 'src/ui'

import { CancelDialog } from './CancelDialog'
import { MoveDialog } from './MoveDialog'

const CONFIRM: TypedDocumentNode<ConfirmShowingMutation, ConfirmShowingMutationVariables> = gql`
  mutation ConfirmShowingMutation($id: String!) {
    confirmShowing(id: $id) {
      id
      status
    }
  }
`

const SET_OUTCOME: TypedDocumentNode<ShowingOutcomeMutation, ShowingOutcomeMutationVariables> = gql`
  mutation ShowingOutcomeMutation($id: String!, $outcome: ShowingStatus!) {
    setShowingOutcome(id: $id, outcome: $outcome) {
      id
      status
    }
  }
`

export function ShowingActions({
  showing,
}: {
  showing: NonNullable<ShowingQuery['showing']>
}): JSX.Element {
  const { id, status } = showing
  const [dialog, setDialog] = useState<'move' | 'cancel'>()
  const close = (): void => setDialog(undefined)
  const confirm = useAction(CONFIRM, { success: 'Showing confirmed' })
  const outcome = useAction(SET_OUTCOME)
  const holdsTime = status === 'requested' || status === 'confirmed'
  const tookPlace =
    new Date(showing.startsAt) <= new Date() &&
    ['confirmed', 'completed', 'no_show'].includes(status)

  return (
    <>
      {status === 'requested' && (
        <Button
          variant="primary"
          icon={Check}
          loading={confirm.loading}
          onClick={() => confirm.run({ id })}
        >
          Confirm
        </Button>
      )}
      {tookPlace && status !== 'completed' && (
        <Button
          variant={holdsTime ? 'primary' : 'secondary'}
          icon={Check}
          disabled={outcome.loading}
          onClick={() => outcome.run({ id, outcome: 'completed' })}
        >
          Mark completed
        </Button>
      )}
      {tookPlace && status !== 'no_show' && (
        <Button
          icon={UserX}
          disabled={outcome.loading}
          onClick={() => outcome.run({ id, outcome: 'no_show' })}
        >
          Mark no-show
        </Button>
      )}
      {holdsTime && (
        <>
          <Button icon={CalendarClock} onClick={() => setDialog('move')}>
            Move
          </Button>
          <Button variant="danger" onClick={() => setDialog('cancel')}>
            {status === 'requested' ? 'Decline' : 'Cancel showing'}
          </Button>
        </>
      )}
      {dialog === 'move' && <MoveDialog showing={showing} onClose={close} />}
      {dialog === 'cancel' && <CancelDialog showing={showing} onClose={close} />}
    </>
  )
}
