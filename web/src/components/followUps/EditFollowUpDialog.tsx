import { useState } from 'react'

import { DateTime } from 'luxon'
import type { EditFollowUp, EditFollowUpVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { editedFields } from 'src/lib/editedFields'
import { formatZone } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import {
  Button,
  Dialog,
  DialogActions,
  Form,
  SubmitButton,
  TextareaField,
  TextField,
  useAction,
} from 'src/ui'

import { type FollowUpDialogProps, recipientOf } from './followUp'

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
  const [shown] = useState({
    body: followUp.body ?? '',
    sendAt: DateTime.fromISO(followUp.sendAt, { zone }).toFormat("yyyy-MM-dd'T'HH:mm"),
  })

  // What is left as it was keeps following the rule and the meeting.
  async function save(values: typeof shown): Promise<void> {
    const input = editedFields(shown, values)
    if (input.sendAt) input.sendAt = DateTime.fromISO(input.sendAt, { zone }).toISO() ?? undefined
    await edit.submit({ id: followUp.id, input })
    onClose()
  }

  return (
    <Dialog title={`Follow-up to ${recipientOf(followUp)}`} onClose={onClose}>
      <Form defaultValues={shown} onSubmit={save}>
        <TextareaField
          name="body"
          label="Text"
          rows={5}
          hint="Leave it empty to use your rule’s wording."
        />
        <TextField
          name="sendAt"
          type="datetime-local"
          label="Goes at"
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
