import { useState } from 'react'

import type { ChangeEmail, ChangeEmailVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { useAuth } from 'src/auth'
import { Button, Dialog, DialogActions, Form, SubmitButton, TextField, useAction } from 'src/ui'

import { CurrentPasswordField } from './fields'

const CHANGE: TypedDocumentNode<ChangeEmail, ChangeEmailVariables> = gql`
  mutation ChangeEmail($email: String!, $currentPassword: String!) {
    changeEmail(email: $email, currentPassword: $currentPassword) {
      id
    }
  }
`

export function ChangeEmailButton(): JSX.Element {
  const [asking, setAsking] = useState(false)
  const change = useAction(CHANGE, { success: 'Email changed', refetch: false })
  const { reauthenticate } = useAuth()

  async function save(values: ChangeEmailVariables): Promise<void> {
    await change.submit(values)
    setAsking(false)
    await reauthenticate()
  }

  return (
    <>
      <Button onClick={() => setAsking(true)}>Change email</Button>
      {asking && (
        <Dialog title="Change your email" onClose={() => setAsking(false)}>
          <Form<ChangeEmailVariables> onSubmit={save}>
            <TextField
              name="email"
              type="email"
              label="New email"
              hint="You log in with it, and password resets go there. Check the spelling."
              autoComplete="email"
              required
            />
            <CurrentPasswordField />
            <DialogActions>
              <SubmitButton>Save email</SubmitButton>
            </DialogActions>
          </Form>
        </Dialog>
      )}
    </>
  )
}
