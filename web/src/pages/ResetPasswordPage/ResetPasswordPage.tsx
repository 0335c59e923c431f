import type { ResetPassword, ResetPasswordVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { NewPasswordField } from 'src/components/accounts/fields'
import { logIn } from 'src/components/accounts/login'
import { Form, SubmitButton } from 'src/ui/Form'
import { PageHeader } from 'src/ui/PageHeader'
import { useAction } from 'src/ui/useAction'

const RESET: TypedDocumentNode<ResetPassword, ResetPasswordVariables> = gql`
  mutation ResetPassword($token: String!, $password: String!) {
    email: resetPassword(token: $token, password: $password)
  }
`

export default function ResetPasswordPage(): JSX.Element {
  const reset = useAction(RESET, { refetch: false })

  async function save({ password }: { password: string }): Promise<void> {
    const { email } = await reset.submit({ token: window.location.hash.slice(1), password })
    await logIn(email, password)
  }

  return (
    <>
      <PageHeader title="Choose a new password" description="This logs you out everywhere else." />
      <Form onSubmit={save}>
        <NewPasswordField />
        <SubmitButton className="w-full">Save and log in</SubmitButton>
        <Link to={routes.forgotPassword()} className="link inline-block">
          Get a new link
        </Link>
      </Form>
    </>
  )
}
