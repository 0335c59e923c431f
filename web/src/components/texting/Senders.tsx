import { useState } from 'react'

import type {
  ResumeTextSender,
  ResumeTextSenderVariables,
  TextingSettingsQuery,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatPhone } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Avatar, Badge, Button, List, ListRow, Notice, Section, useAction } from 'src/ui'

import { SenderDialog } from './SenderDialog'

export type Sender = TextingSettingsQuery['textSenders'][number]
export type NamedAgent = { id: string; name: string }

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
  const ownSender = (agentId: string | null): Sender | undefined =>
    senders.find((sender) => sender.agentId === agentId)
  const shared = ownSender(null)

  return (
    <Section
      title="Senders"
      description="An agent with a number of their own also gets every text sent to it."
    >
      <List>
        {agents.map((agent) => {
          const own = ownSender(agent.id)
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
          sender={ownSender(editing.id)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Section>
  )
}
