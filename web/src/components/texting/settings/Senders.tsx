import { useState } from 'react'

import type {
  AssignTextSender,
  AssignTextSenderVariables,
  ResumeTextSender,
  ResumeTextSenderVariables,
  TextingSettingsQuery,
  TextSenderInput,
  UnassignTextSender,
  UnassignTextSenderVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatPhone } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Avatar, Badge } from 'src/ui/Badge'
import { Button } from 'src/ui/Button'
import { Section } from 'src/ui/Card'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { List, ListRow } from 'src/ui/List'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

const ASSIGN: TypedDocumentNode<AssignTextSender, AssignTextSenderVariables> = gql`
  mutation AssignTextSender($agentId: String!, $input: TextSenderInput!) {
    assignTextSender(agentId: $agentId, input: $input)
  }
`

const UNASSIGN: TypedDocumentNode<UnassignTextSender, UnassignTextSenderVariables> = gql`
  mutation UnassignTextSender($agentId: String!) {
    unassignTextSender(agentId: $agentId)
  }
`

interface SenderDialogProps {
  agent: NamedAgent
  sender?: Sender
  onClose: () => void
}

function SenderDialog({
  agent: { id: agentId, name },
  sender,
  onClose,
}: SenderDialogProps): JSX.Element {
  const assign = useAction(ASSIGN, { success: 'Sender saved' })
  const unassign = useAction(UNASSIGN, { success: 'Sender removed' })
  const defaults = {
    phoneNumber: formatPhone(sender?.phoneNumber ?? ''),
    messagingServiceSid: sender?.messagingServiceSid ?? '',
    accountSid: sender?.subaccountSid ?? '',
    authToken: '',
  }

  return (
    <Dialog title={`Sender for ${name}`} onClose={onClose}>
      <Form<TextSenderInput>
        defaultValues={defaults}
        onSubmit={(input) => assign.submit({ agentId, input }).then(onClose)}
      >
        <TextField
          name="phoneNumber"
          type="tel"
          label="Twilio number"
          hint="Give a number, a Messaging Service, or both."
        />
        <TextField name="messagingServiceSid" label="Messaging Service SID" placeholder="MG…" />
        <TextField
          name="accountSid"
          label="Subaccount SID"
          placeholder="AC…"
          hint="Leave empty for the main account."
          autoComplete="off"
        />
        <TextField
          name="authToken"
          type="password"
          label="Subaccount auth token"
          hint={sender?.subaccountSid && 'Leave empty to keep the stored one.'}
          autoComplete="new-password"
        />
        <DialogActions>
          {sender && (
            <Button
              loading={unassign.loading}
              onClick={async () => (await unassign.run({ agentId })) && onClose()}
            >
              Use the brokerage’s sender
            </Button>
          )}
          <SubmitButton>Save sender</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}

type Sender = TextingSettingsQuery['textSenders'][number]
type NamedAgent = { id: string; name: string }

const RESUME: TypedDocumentNode<ResumeTextSender, ResumeTextSenderVariables> = gql`
  mutation ResumeTextSender($scope: String!) {
    resumeTextSender(scope: $scope)
  }
`

export const describeSender = ({ phoneNumber, messagingServiceSid }: Sender): string =>
  phoneNumber
    ? formatPhone(phoneNumber)
    : `the Messaging Service ending in ${messagingServiceSid?.slice(-4)}`

export function PauseNotices({ senders }: { senders: Sender[] }): JSX.Element {
  const { isAdmin } = useMe()
  const resume = useAction(RESUME, { success: 'Sending resumed' })
  return (
    <>
      {senders.map(
        ({ pause, ...sender }) =>
          pause && (
            <Notice
              key={sender.agentId ?? 'brokerage'}
              tone="danger"
              title={`Texts from ${describeSender(sender)} are paused`}
              action={
                isAdmin && (
                  <Button size="sm" onClick={() => resume.run({ scope: pause.scope })}>
                    Resume sending
                  </Button>
                )
              }
            >
              {pause.cause}
            </Notice>
          )
      )}
    </>
  )
}

export function Senders({
  senders,
  agents,
}: {
  senders: Sender[]
  agents: NamedAgent[]
}): JSX.Element {
  const [editing, setEditing] = useState<NamedAgent>()
  const findSender = (agentId: string | null): Sender | undefined =>
    senders.find((sender) => sender.agentId === agentId)
  const shared = findSender(null)

  return (
    <Section
      title="Senders"
      description="If an agent has their own number, texts sent to it go to their inbox."
    >
      <List>
        {agents.map((agent) => {
          const own = findSender(agent.id)
          const fallback = shared ? `The brokerage’s: ${describeSender(shared)}` : 'No sender'
          return (
            <ListRow
              key={agent.id}
              leading={<Avatar name={agent.name} />}
              title={agent.name}
              subtitle={own ? `Their own: ${describeSender(own)}` : fallback}
              trailing={own?.subaccountSid && <Badge>Subaccount</Badge>}
              actions={
                <Button
                  size="sm"
                  aria-label={`Change the sender of ${agent.name}`}
                  onClick={() => setEditing(agent)}
                >
                  Change
                </Button>
              }
            />
          )
        })}
      </List>
      {editing && (
        <SenderDialog
          agent={editing}
          sender={findSender(editing.id)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Section>
  )
}
