import type {
  RenameBrokerage,
  RenameBrokerageVariables,
  RevokeInvitation,
  RevokeInvitationVariables,
  TeamQuery,
  TeamQueryVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDate, humanize } from 'src/lib/format'
import { Button } from 'src/ui/Button'
import { Card, Section } from 'src/ui/Card'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { List, ListRow } from 'src/ui/List'
import { FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

import { MemberRow } from '../MemberRow'

export const QUERY: TypedDocumentNode<TeamQuery, TeamQueryVariables> = gql`
  query TeamQuery {
    agents(includeDeactivated: true) {
      id
      name
      email
      role
      active
    }
    invitations {
      id
      email
      role
      expiresAt
    }
    installation {
      mode
      brokerageName
    }
  }
`

const REVOKE: TypedDocumentNode<RevokeInvitation, RevokeInvitationVariables> = gql`
  mutation RevokeInvitation($id: String!) {
    revokeInvitation(id: $id)
  }
`

const RENAME: TypedDocumentNode<RenameBrokerage, RenameBrokerageVariables> = gql`
  mutation RenameBrokerage($name: String!) {
    renameBrokerage(name: $name) {
      brokerageName
    }
  }
`

export const Loading = LoadingState
export const Failure = FailureState

export const Success = ({
  agents,
  invitations,
  installation,
}: CellSuccessProps<TeamQuery, TeamQueryVariables>): JSX.Element => {
  const revoke = useAction(REVOKE, { success: 'Invitation canceled' })
  const rename = useAction(RENAME, { success: 'Name saved' })

  return (
    <>
      <List>
        {agents.map((agent) => (
          <MemberRow key={agent.id} agent={agent} />
        ))}
      </List>
      {invitations.length > 0 && (
        <Section title="Invited">
          <List>
            {invitations.map(({ id, email, role, expiresAt }) => (
              <ListRow
                key={id}
                title={email}
                subtitle={`${humanize(role)}; the link works until ${formatDate(expiresAt)}`}
                actions={
                  <Button size="sm" onClick={() => revoke.run({ id })}>
                    {' '}
                    Cancel invitation{' '}
                  </Button>
                }
              />
            ))}
          </List>
        </Section>
      )}
      <Section title="Brokerage">
        <Card>
          <Form<RenameBrokerageVariables>
            defaultValues={{ name: installation.brokerageName }}
            onSubmit={rename.submit}
          >
            <TextField
              name="name"
              label="Brokerage name"
              hint="Clients see it on booking pages, in texts and in posts."
              className="max-w-md"
              required
            />
            <SubmitButton variant="secondary">Save name</SubmitButton>
          </Form>
        </Card>
      </Section>
    </>
  )
}
