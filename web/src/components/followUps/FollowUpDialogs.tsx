import { useState } from 'react'

import { DateTime } from 'luxon'
import type {
  EditFollowUp,
  EditFollowUpVariables,
  FixFollowUp,
  FixFollowUpVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'
import { toast } from '@redwoodjs/web/toast'

import { formatPhone, formatZone } from 'src/lib/format'
import { pickEditedFields } from 'src/lib/pickEditedFields'
import { useMe } from 'src/lib/useMe'
import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { CheckboxField, Form, SubmitButton, TextareaField, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { type FollowUpDialogProps, formatRecipient } from './followUp'

const EDIT: TypedDocumentNode<EditFollowUp, EditFollowUpVariables> = gql`
  mutation EditFollowUp($id: String!, $input: EditFollowUpInput!) {
    editFollowUp(id: $id, input: $input) {
      id
    }
  }
`

export function EditFollowUpDialog({ followUp, onClose }: FollowUpDialogProps): JSX.Element {
  const { timeZone: zone } = useMe()
  const edit = useAction(EDIT, { success: 'Follow-up saved' })
  const [initial] = useState({
    body: followUp.body ?? '',
    sendAt: DateTime.fromISO(followUp.sendAt, { zone }).toFormat("yyyy-MM-dd'T'HH:mm"),
  })

  // Sends only edited fields, so that the others keep following the rule and the meeting.
  async function save(values: typeof initial): Promise<void> {
    const input = pickEditedFields(initial, values)
    if (input.sendAt) input.sendAt = DateTime.fromISO(input.sendAt, { zone }).toISO() ?? undefined
    await edit.submit({ id: followUp.id, input })
    onClose()
  }

  return (
    <Dialog title={`Follow-up to ${formatRecipient(followUp)}`} onClose={onClose}>
      <Form defaultValues={initial} onSubmit={save}>
        <TextareaField
          name="body"
          label="Text"
          rows={5}
          hint="Leave it empty to use your rule’s template."
        />
        <TextField
          name="sendAt"
          type="datetime-local"
          label="Send at"
          hint={formatZone(zone)}
          required
        />
        <DialogActions>
          <Button onClick={onClose}>Go back</Button>
          <SubmitButton>Save</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}

const FIX: TypedDocumentNode<FixFollowUp, FixFollowUpVariables> = gql`
  mutation FixFollowUp($id: String!, $input: MendFollowUpInput!) {
    mendFollowUp(id: $id, input: $input) {
      id
      status
      reason
    }
  }
`

export function FixFollowUpDialog({ followUp, onClose }: FollowUpDialogProps): JSX.Element {
  const fix = useAction(FIX)

  async function save(input: FixFollowUpVariables['input']): Promise<void> {
    const { status, reason } = (await fix.submit({ id: followUp.id, input })).mendFollowUp
    if (status === 'scheduled') toast.success('Follow-up scheduled')
    else toast(`Saved, but still skipped. ${reason}`)
    onClose()
  }

  return (
    <Dialog title={`Follow up with ${formatRecipient(followUp)}`} onClose={onClose}>
      <Form<FixFollowUpVariables['input']>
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
