import { useState } from 'react'

import { UserPlus } from 'lucide-react'
import type { InviteAgent, InviteAgentVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, Dialog, DialogActions, Form, SubmitButton, TextField, useAction } from 'src/ui'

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
  const [asking, setAsking] = useState(false)
  const [url, setUrl] = useState('')
  const invite = useAction(INVITE)

  async function create(values: InviteAgentVariables): Promise<void> {
    setUrl((await invite.submit(values)).inviteAgent.url)
    setAsking(false)
  }

  return (
    <>
      <Button variant="primary" icon={UserPlus} onClick={() => setAsking(true)}>
        Invite someone
      </Button>
      {asking && (
        <Dialog title="Invite someone" onClose={() => setAsking(false)}>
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
          hint="It works once, within seven days."
          onClose={() => setUrl('')}
        />
      )}
    </>
  )
}
