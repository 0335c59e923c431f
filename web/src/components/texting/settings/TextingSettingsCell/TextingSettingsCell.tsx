import type { TextingSettingsQuery, TextingSettingsQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { Badge } from 'src/ui/Badge'
import { Card, Facts, Section } from 'src/ui/Card'
import { CopyField } from 'src/ui/CopyField'
import { Notice } from 'src/ui/Notice'
import { FailureState, LoadingState } from 'src/ui/states'

import { PolicyForm } from '../PolicyForm'
import { describeSender, PauseNotices, Senders } from '../Senders'

export const QUERY: TypedDocumentNode<TextingSettingsQuery, TextingSettingsQueryVariables> = gql`
  query TextingSettingsQuery {
    twilioConnection {
      missingSettings
      accountSid
      inboundUrl
      callbackUrl
      segmentsPerSecond
    }
    textSenders {
      agentId
      phoneNumber
      messagingServiceSid
      subaccountSid
      pause {
        scope
        cause
      }
    }
    textingPolicy {
      quietFrom
      quietUntil
      segmentPrice
      photoPrice
      monthlyBudget
    }
    agents {
      id
      name
      active
    }
  }
`

export const isEmpty = (): boolean => false

export const Loading = LoadingState

export const Failure = FailureState

function Connection({
  connection,
}: {
  connection: NonNullable<TextingSettingsQuery['twilioConnection']>
}): JSX.Element {
  const { missingSettings, accountSid, inboundUrl, callbackUrl, segmentsPerSecond } = connection
  const connected = missingSettings.length === 0
  return (
    <Section title="Twilio">
      <Card className="space-y-4">
        <Facts
          facts={{
            Status: (
              <Badge tone={connected ? 'success' : 'warning'}>
                {connected ? 'Connected' : 'Not connected'}
              </Badge>
            ),
            Account: accountSid && (
              <span className="break-all font-mono text-xs">{accountSid}</span>
            ),
            'Rate limit': `Up to ${segmentsPerSecond} ${segmentsPerSecond === 1 ? 'segment' : 'segments'} a second from each sender`,
          }}
        />
        {!connected && (
          <Notice tone="warning">
            Set {missingSettings.join(', ')} and restart. Until then, texts wait, and any that
            expire are not sent.
          </Notice>
        )}
        <CopyField
          label="URL for incoming texts"
          value={inboundUrl}
          hint="In the Twilio console, paste it under “A message comes in” (HTTP POST) for each number."
        />
        <CopyField
          label="URL for delivery receipts"
          value={callbackUrl}
          hint="Porchlight gives Twilio this URL with each text, so it needs no setup. It must be reachable from the internet."
        />
      </Card>
    </Section>
  )
}

export function Success({
  twilioConnection,
  textSenders,
  textingPolicy,
  agents,
}: CellSuccessProps<TextingSettingsQuery, TextingSettingsQueryVariables>): JSX.Element {
  const [own] = textSenders
  return (
    <div className="max-w-3xl space-y-8">
      <PauseNotices senders={textSenders} />
      {twilioConnection ? (
        <>
          <Connection connection={twilioConnection} />
          <Senders senders={textSenders} agents={agents.filter(({ active }) => active)} />
        </>
      ) : (
        <Notice tone={own ? 'info' : 'warning'}>
          {own
            ? `Your texts come from ${describeSender(own)}.`
            : 'Twilio is not connected, so texts wait.'}{' '}
          An admin can change the settings on this page.
        </Notice>
      )}
      <PolicyForm policy={textingPolicy} readOnly={!twilioConnection} />
    </div>
  )
}
