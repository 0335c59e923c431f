import type {
  AcceptInvitation,
  AcceptInvitationVariables,
  JoinInput,
  JoinQuery,
  JoinQueryVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { getBrowserZone } from 'src/lib/format'
import { useInstallation } from 'src/lib/useInstallation'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { PageHeader } from 'src/ui/PageHeader'
import { FailureState, LoadingState } from 'src/ui/states'
import { TimeZoneField } from 'src/ui/TimeZoneField'
import { useAction } from 'src/ui/useAction'

import { MobileField, NewPasswordField } from '../fields'
import { BackToLogin, logIn } from '../login'

export const QUERY: TypedDocumentNode<JoinQuery, JoinQueryVariables> = gql`
  query JoinQuery($token: String!) {
    invitation(token: $token) {
      id
      email
    }
  }
`

const ACCEPT: TypedDocumentNode<AcceptInvitation, AcceptInvitationVariables> = gql`
  mutation AcceptInvitation($token: String!, $input: JoinInput!) {
    email: acceptInvitation(token: $token, input: $input)
  }
`

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <>
    <PageHeader
      title="This link no longer works"
      description="It has been used or has expired. If you have no account yet, ask for a new invitation."
    />
    <BackToLogin />
  </>
)

export const Success = ({
  invitation: { email },
  token,
}: CellSuccessProps<JoinQuery, JoinQueryVariables> & JoinQueryVariables): JSX.Element => {
  const accept = useAction(ACCEPT, { refetch: false })
  const { brokerageName } = useInstallation()

  async function join(input: JoinInput): Promise<void> {
    await logIn((await accept.submit({ token, input })).email, input.password)
  }

  return (
    <>
      <PageHeader
        title={email ? `Join ${brokerageName || 'Porchlight'}` : 'Set up Porchlight'}
        description={email ? `You will log in as ${email}.` : 'You will be its first admin.'}
      />
      <Form<JoinInput> defaultValues={{ timeZone: getBrowserZone() }} onSubmit={join}>
        {!email && <TextField name="brokerageName" label="Brokerage name" required />}
        <TextField name="name" label="Your name" autoComplete="name" required />
        {!email && (
          <TextField name="email" type="email" label="Email" autoComplete="username" required />
        )}
        <MobileField />
        <TimeZoneField name="timeZone" label="Time zone" />
        <NewPasswordField label="Password" />
        <SubmitButton className="w-full">Create my account</SubmitButton>
      </Form>
    </>
  )
}
