import type { CancelShowingMutation, CancelShowingMutationVariables, Showing } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, Dialog, DialogActions, Form, SubmitButton, TextField, useAction } from 'src/ui'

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

export function CancelDialog({ showing, onClose }: CancelDialogProps): JSX.Element {
  const requested = showing.status === 'requested'
  const cancel = useAction(CANCEL, { success: requested ? 'Request declined' : 'Showing canceled' })
  return (
    <Dialog title={requested ? 'Decline this request?' : 'Cancel this showing?'} onClose={onClose}>
      <Form<{ reason: string }>
        onSubmit={({ reason }) => cancel.submit({ id: showing.id, reason }).then(onClose)}
      >
        <p className="text-muted">
          The time becomes free again. {showing.clientName}{' '}
          {showing.textClient ? 'is told by text.' : 'gets no texts, so tell them yourself.'}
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
