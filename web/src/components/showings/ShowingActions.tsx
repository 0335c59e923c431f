import { useState } from 'react'

import { CalendarClock, Check, UserX } from 'lucide-react'
import type {
  CancelShowingMutation,
  CancelShowingMutationVariables,
  ConfirmShowingMutation,
  ConfirmShowingMutationVariables,
  Showing,
  ShowingOutcomeMutation,
  ShowingOutcomeMutationVariables,
  ShowingQuery,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { MoveDialog } from './MoveDialog'

const CANCEL: TypedDocumentNode<CancelShowingMutation, CancelShowingMutationVariables> = gql`
  mutation CancelShowingMutation($id: String!, $reason: String) {
    cancelShowing(id: $id, reason: $reason) {
      id
      status
    }
  }
`

interface CancelDialogProps {
  showing: Pick<Showing, 'id' | 'status' | 'clientName' | 'textClient'>
  onClose: () => void
}

function CancelDialog({ showing, onClose }: CancelDialogProps): JSX.Element {
  const requested = showing.status === 'requested'
  const cancel = useAction(CANCEL, { success: requested ? 'Request declined' : 'Showing canceled' })
  return (
    <Dialog title={requested ? 'Decline this request?' : 'Cancel this showing?'} onClose={onClose}>
      <Form<{ reason: string }>
        onSubmit={({ reason }) => cancel.submit({ id: showing.id, reason }).then(onClose)}
      >
        <p className="text-muted">
          The time becomes free again. {showing.clientName}{' '}
          {showing.textClient
            ? 'will be notified by text.'
            : 'gets no texts, so tell them yourself.'}
        </p>
        <TextField
          name="reason"
          label="Reason (optional)"
          hint={showing.textClient && 'It is included in the text.'}
        />
        <DialogActions>
          <Button onClick={onClose}>Go back</Button>
          <SubmitButton variant="danger">
            {requested ? 'Yes, decline it' : 'Yes, cancel it'}
          </SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}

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
  const reservesSlot = status === 'requested' || status === 'confirmed'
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
          variant={reservesSlot ? 'primary' : 'secondary'}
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
      {reservesSlot && (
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
