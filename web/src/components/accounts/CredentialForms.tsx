import { useState } from 'react'

import type {
  ChangeEmail,
  ChangeEmailVariables,
  ChangePassword,
  ChangePasswordVariables,
} from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { useAuth } from 'src/auth'
import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { CurrentPasswordField, NewPasswordField } from './fields'

const CHANGE_EMAIL: TypedDocumentNode<ChangeEmail, ChangeEmailVariables> = gql`
  mutation ChangeEmail($email: String!, $currentPassword: String!) {
    changeEmail(email: $email, currentPassword: $currentPassword) {
      id
    }
  }
`

export function ChangeEmailButton(): JSX.Element {
  const [isOpen, setOpen] = useState(false)
  const change = useAction(CHANGE_EMAIL, { success: 'Email changed', refetch: false })
  const { reauthenticate } = useAuth()

  async function save(values: ChangeEmailVariables): Promise<void> {
    await change.submit(values)
    setOpen(false)
    await reauthenticate()
  }

  return (
    <>
      <Button onClick={() => setOpen(true)}>Change email</Button>
      {isOpen && (
        <Dialog title="Change your email" onClose={() => setOpen(false)}>
          <Form<ChangeEmailVariables> onSubmit={save}>
            <TextField
              name="email"
              type="email"
              label="New email"
              hint="You will log in with this address and get password resets there, so check the spelling."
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

const CHANGE_PASSWORD: TypedDocumentNode<ChangePassword, ChangePasswordVariables> = gql`
  mutation ChangePassword($currentPassword: String!, $password: String!) {
    changePassword(currentPassword: $currentPassword, password: $password)
  }
`

export function PasswordForm(): JSX.Element {
  const form = useForm<ChangePasswordVariables>()
  const change = useAction(CHANGE_PASSWORD, { success: 'Password changed', refetch: false })

  return (
    <Form form={form} onSubmit={(values) => change.submit(values).then(() => form.reset())}>
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
        <CurrentPasswordField />
        <NewPasswordField />
      </div>
      <SubmitButton variant="secondary">Change password</SubmitButton>
    </Form>
  )
}
