import type { MendFollowUp, MendFollowUpVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'
import { toast } from '@redwoodjs/web/toast'

import { formatPhone } from 'src/lib/format'
import {
  Button,
  CheckboxField,
  Dialog,
  DialogActions,
  Form,
  SubmitButton,
  TextField,
  useAction,
} from 'src/ui'

import { type FollowUpDialogProps, recipientOf } from './followUp'

const MEND: TypedDocumentNode<MendFollowUp, MendFollowUpVariables> = gql`
  mutation MendFollowUp($id: String!, $input: MendFollowUpInput!) {
    mendFollowUp(id: $id, input: $input) {
      id
      status
      reason
    }
  }
`

export function MendFollowUpDialog({ followUp, onClose }: FollowUpDialogProps): JSX.Element {
  const mend = useAction(MEND)

  async function save(input: MendFollowUpVariables['input']): Promise<void> {
    const { status, reason } = (await mend.submit({ id: followUp.id, input })).mendFollowUp
    if (status === 'scheduled') toast.success('Follow-up scheduled')
    else toast(`Saved, but still skipped. ${reason}`)
    onClose()
  }

  return (
    <Dialog title={`Follow up with ${recipientOf(followUp)}`} onClose={onClose}>
      <Form<MendFollowUpVariables['input']>
        defaultValues={{
          phone: followUp.phone ? formatPhone(followUp.phone) : '',
          smsConsent: false,
        }}
        onSubmit={save}
      >
        <TextField
          name="phone"
          type="tel"
          label="Mobile number"
          hint="It is saved to their contact."
          required
        />
        <CheckboxField
          name="smsConsent"
          label="They have agreed to get texts"
          hint="This goes into the consent history under your name."
        />
        <DialogActions>
          <Button onClick={onClose}>Go back</Button>
          <SubmitButton>Save</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
