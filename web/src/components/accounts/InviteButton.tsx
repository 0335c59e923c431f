import { useState } from 'react'

import { UserPlus } from 'lucide-react'
import type { InviteAgent, InviteAgentVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { RoleField } from './fields'
import { SecretDialog } from './SecretDialog'

const INVITE: TypedDocumentNode<InviteAgent, InviteAgentVariables> = gql`
  mutation InviteAgent($email: String!, $role: Role!) {
    inviteAgent(email: $email, role: $role) {
      url
    }
  }
`

export function InviteButton(): JSX.Element {
  const [isOpen, setOpen] = useState(false)
  const [url, setUrl] = useState('')
  const invite = useAction(INVITE)

  async function create(values: InviteAgentVariables): Promise<void> {
    setUrl((await invite.submit(values)).inviteAgent.url)
    setOpen(false)
  }

  return (
    <>
      <Button variant="primary" icon={UserPlus} onClick={() => setOpen(true)}>
        Invite someone
      </Button>
      {isOpen && (
        <Dialog title="Invite someone" onClose={() => setOpen(false)}>
          <Form<InviteAgentVariables> defaultValues={{ role: 'agent' }} onSubmit={create}>
            <TextField name="email" type="email" label="Their email" required />
            <RoleField />
            <DialogActions>
              <SubmitButton>Create invitation link</SubmitButton>
            </DialogActions>
          </Form>
        </Dialog>
      )}
      {url && (
        <SecretDialog
          title="Send them this link"
          label="Invitation link"
          value={url}
          hint="It can be used once and expires in seven days."
          onClose={() => setUrl('')}
        />
      )}
    </>
  )
}
