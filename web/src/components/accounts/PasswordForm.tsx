import type { ChangePassword, ChangePasswordVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { Form, SubmitButton, useAction } from 'src/ui'

import { CurrentPasswordField, NewPasswordField } from './fields'

const CHANGE: TypedDocumentNode<ChangePassword, ChangePasswordVariables> = gql`
  mutation ChangePassword($currentPassword: String!, $password: String!) {
    changePassword(currentPassword: $currentPassword, password: $password)
  }
`

export function PasswordForm(): JSX.Element {
  const form = useForm<ChangePasswordVariables>()
  const change = useAction(CHANGE, { success: 'Password changed', refetch: false })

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
