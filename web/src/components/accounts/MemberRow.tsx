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
import { pickEditedFields } from 'src/lib/pickEditedFields'
import { useMe } from 'src/lib/useMe'
import { Avatar, Badge } from 'src/ui/Badge'
import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, SwitchField } from 'src/ui/Form'
import { ListRow } from 'src/ui/List'
import { useAction } from 'src/ui/useAction'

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
  // Admins who remove their own access may no longer be allowed to fetch the team.
  const change = useAction(CHANGE, { success: 'Access saved', refetch: !isMe })
  const [initial] = useState<Access>({ role: agent.role, active: agent.active })

  async function save(access: Access): Promise<void> {
    await change.submit({ id: agent.id, ...pickEditedFields(initial, access) })
    onClose()
    if (isMe) await reauthenticate()
  }

  return (
    <Dialog title={`Access for ${agent.name}`} onClose={onClose}>
      <Form<Access> defaultValues={initial} onSubmit={save}>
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
  const createLink = async (): Promise<void> =>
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
          <Button
            size="sm"
            disabled={!agent.active}
            loading={resetLink.loading}
            onClick={createLink}
          >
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
          hint="It can be used once and expires in two hours. Their current password works until they use it."
          onClose={() => setResetUrl(undefined)}
        />
      )}
    </ListRow>
  )
}
