import { useState } from 'react'

import type { RequestPasswordReset, RequestPasswordResetVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { BackToLogin, useLoginOptions } from 'src/components/accounts/login'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { Notice } from 'src/ui/Notice'
import { PageHeader } from 'src/ui/PageHeader'
import { useAction } from 'src/ui/useAction'

const REQUEST: TypedDocumentNode<RequestPasswordReset, RequestPasswordResetVariables> = gql`
  mutation RequestPasswordReset($email: String!) {
    requestPasswordReset(email: $email)
  }
`

function RequestForm(): JSX.Element {
  const request = useAction(REQUEST, { refetch: false })
  const [sentTo, setSentTo] = useState('')

  async function send({ email }: RequestPasswordResetVariables): Promise<void> {
    await request.submit({ email })
    setSentTo(email)
  }

  return sentTo ? (
    <Notice tone="success" title="Check your email">
      If {sentTo} has an account, a link is on its way. It works for two hours.
    </Notice>
  ) : (
    <Form onSubmit={send}>
      <TextField name="email" type="email" label="Email" autoComplete="username" required />
      <SubmitButton className="w-full">Email me a link</SubmitButton>
    </Form>
  )
}

const ForgotPasswordPage = (): JSX.Element => (
  <>
    <PageHeader title="Reset your password" />
    {useLoginOptions()?.sendsEmail === false ? (
      <Notice title="Ask an admin for a reset link">
        Email is not set up here. An admin can make a link for you under Settings, Team. If you are
        the only admin, ask whoever runs this server.
      </Notice>
    ) : (
      <RequestForm />
    )}
    <BackToLogin />
  </>
)

export default ForgotPasswordPage
