import { useState } from 'react'

import type {
  ChangeAgentAccess,
  ChangeAgentAccessVariables,
  CreateResetLink,
  CreateResetLinkVariables,
  Role,
  TeamQuery,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { useAuth } from 'src/auth'
import { editedFields } from 'src/lib/editedFields'
import { useMe } from 'src/lib/useMe'
import {
  Avatar,
  Badge,
  Button,
  Dialog,
  DialogActions,
  Form,
  ListRow,
  SubmitButton,
  SwitchField,
  useAction,
} from 'src/ui'

import { RoleField } from './fields'
import { SecretDialog } from './SecretDialog'

const CHANGE: TypedDocumentNode<ChangeAgentAccess, ChangeAgentAccessVariables> = gql`
  mutation ChangeAgentAccess($id: String!, $role: Role, $active: Boolean) {
    changeAgentAccess(id: $id, role: $role, active: $active) {
      id
    }
  }
`

const RESET_LINK: TypedDocumentNode<CreateResetLink, CreateResetLinkVariables> = gql`
  mutation CreateResetLink($agentId: String!) {
    url: createPasswordResetLink(agentId: $agentId)
  }
`

type Member = TeamQuery['agents'][number]
type Access = { role: Role; active: boolean }

function AccessDialog({ agent, onClose }: { agent: Member; onClose: () => void }): JSX.Element {
  const isMe = useMe().id === agent.id
  const { reauthenticate } = useAuth()
  // Someone who gives up their own access may no longer fetch the team.
  const change = useAction(CHANGE, { success: 'Access saved', refetch: !isMe })
  const [shown] = useState<Access>({ role: agent.role, active: agent.active })

  async function save(access: Access): Promise<void> {
    await change.submit({ id: agent.id, ...editedFields(shown, access) })
    onClose()
    if (isMe) await reauthenticate()
  }

  return (
    <Dialog title={`Access for ${agent.name}`} onClose={onClose}>
      <Form<Access> defaultValues={shown} onSubmit={save}>
        <RoleField />
        <SwitchField
          name="active"
          label="Can log in"
          hint="Turning this off logs them out and revokes their API keys. Their properties and showings stay theirs until you reassign them."
        />
        <DialogActions>
          <SubmitButton>Save access</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}

export function MemberRow({ agent }: { agent: Member }): JSX.Element {
  const [editing, setEditing] = useState(false)
  const [resetUrl, setResetUrl] = useState<string>()
  const resetLink = useAction(RESET_LINK, { refetch: false })
  const makeLink = async (): Promise<void> =>
    setResetUrl((await resetLink.run({ agentId: agent.id }))?.url)

  return (
    <ListRow
      title={agent.name}
      subtitle={agent.email}
      leading={<Avatar name={agent.name} />}
      trailing={
        agent.active ? (
          agent.role === 'admin' && <Badge tone="accent">Admin</Badge>
        ) : (
          <Badge>Deactivated</Badge>
        )
      }
      actions={
        <>
          <Button size="sm" disabled={!agent.active} loading={resetLink.loading} onClick={makeLink}>
            Reset password
          </Button>
          <Button size="sm" onClick={() => setEditing(true)}>
            Change access
          </Button>
        </>
      }
    >
      {editing && <AccessDialog agent={agent} onClose={() => setEditing(false)} />}
      {resetUrl && (
        <SecretDialog
          title={`Send this link to ${agent.name}`}
          label="Password reset link"
          value={resetUrl}
          hint="It works once, within two hours. Their password stays as it is until then."
          onClose={() => setResetUrl(undefined)}
        />
      )}
    </ListRow>
  )
}
