import { useEffect } from 'react'

import { Link, routes } from '@redwoodjs/router'

import { useAuth } from 'src/auth'
import { getRedirectUrl, logIn, useLoginOptions } from 'src/components/accounts/login'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { Notice } from 'src/ui/Notice'
import { PageHeader } from 'src/ui/PageHeader'

type Login = { email: string; password: string }

const SandboxLogin = ({ email, password }: Login): JSX.Element => (
  <Form onSubmit={() => logIn(email, password)}>
    <Notice title="Try the sandbox">
      Log in as <b>{email}</b> with the password <b className="whitespace-nowrap">{password}</b>
    </Notice>
    <SubmitButton variant="secondary" className="w-full">
      Enter as the sandbox admin
    </SubmitButton>
  </Form>
)

export default function LoginPage(): JSX.Element {
  const { isAuthenticated } = useAuth()
  const sandboxLogin = useLoginOptions()?.sandboxLogin
  useEffect(() => {
    if (isAuthenticated) window.location.replace(getRedirectUrl())
  }, [isAuthenticated])

  return (
    <>
      <PageHeader title="Log in" />
      <Form<Login> onSubmit={({ email, password }) => logIn(email, password)}>
        <TextField name="email" type="email" label="Email" autoComplete="username" required />
        <TextField
          name="password"
          type="password"
          label="Password"
          autoComplete="current-password"
          required
        />
        <SubmitButton className="w-full">Log in</SubmitButton>
        <Link to={routes.forgotPassword()} className="link inline-block">
          Forgot your password?
        </Link>
      </Form>
      {sandboxLogin && <SandboxLogin {...sandboxLogin} />}
    </>
  )
}
