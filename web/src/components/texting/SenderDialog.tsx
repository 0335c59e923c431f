import type {
  AssignTextSender,
  AssignTextSenderVariables,
  TextSenderInput,
  UnassignTextSender,
  UnassignTextSenderVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatPhone } from 'src/lib/format'
import { Button, Dialog, DialogActions, Form, SubmitButton, TextField, useAction } from 'src/ui'

import type { NamedAgent, Sender } from './Senders'

const ASSIGN: TypedDocumentNode<AssignTextSender, AssignTextSenderVariables> = gql`
  mutation AssignTextSender($agentId: String!, $input: TextSenderInput!) {
    assignTextSender(agentId: $agentId, input: $input)
  }
`

const UNASSIGN: TypedDocumentNode<UnassignTextSender, UnassignTextSenderVariables> = gql`
  mutation UnassignTextSender($agentId: String!) {
    unassignTextSender(agentId: $agentId)
  }
`

interface SenderDialogProps {
  agent: NamedAgent
  sender?: Sender
  onClose: () => void
}

export function SenderDialog({
  agent: { id: agentId, name },
  sender,
  onClose,
}: SenderDialogProps): JSX.Element {
  const assign = useAction(ASSIGN, { success: 'Sender saved' })
  const unassign = useAction(UNASSIGN, { success: 'Sender removed' })
  const defaults = {
    phoneNumber: formatPhone(sender?.phoneNumber ?? ''),
    messagingServiceSid: sender?.messagingServiceSid ?? '',
    accountSid: sender?.subaccountSid ?? '',
    authToken: '',
  }

  return (
    <Dialog title={`Sender for ${name}`} onClose={onClose}>
      <Form<TextSenderInput>
        defaultValues={defaults}
        onSubmit={(input) => assign.submit({ agentId, input }).then(onClose)}
      >
        <TextField
          name="phoneNumber"
          type="tel"
          label="Twilio number"
          hint="Give a number, a Messaging Service, or both."
        />
        <TextField name="messagingServiceSid" label="Messaging Service SID" placeholder="MG…" />
        <TextField
          name="accountSid"
          label="Subaccount SID"
          placeholder="AC…"
          hint="Leave empty for the main account."
          autoComplete="off"
        />
        <TextField
          name="authToken"
          type="password"
          label="Subaccount auth token"
          hint={sender?.subaccountSid && 'Leave empty to keep the stored one.'}
          autoComplete="new-password"
        />
        <DialogActions>
          {sender && (
            <Button
              loading={unassign.loading}
              onClick={async () => (await unassign.run({ agentId })) && onClose()}
            >
              Use the brokerage’s
            </Button>
          )}
          <SubmitButton>Save sender</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
