import { MessageSquare } from 'lucide-react'
import type { MessageQuery, MessageQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import {
  formatDate,
  formatDateTime,
  formatMoney,
  formatPhone,
  formatter,
  plural,
} from 'src/lib/format'
import { live, type LiveQuery } from 'src/lib/live'
import { useMe } from 'src/lib/useMe'
import {
  Card,
  EmptyState,
  Facts,
  FailureState,
  LinkButton,
  LoadingState,
  Notice,
  PageHeader,
  Section,
  Timeline,
  TimelineItem,
} from 'src/ui'

import { Attachments } from '../Attachments'
import { FALLBACKS, PURPOSES } from '../labels'
import { causeOf, lookOf, MessageStatus } from '../MessageStatus'

export const QUERY: TypedDocumentNode<MessageQuery, MessageQueryVariables> = gql`
  query MessageQuery($id: String!) {
    message(id: $id) {
      id
      sid
      to
      from
      body
      partyName
      agentName
      purpose
      status
      errorCode
      errorMessage
      fallback
      threadId
      segments
      photoCount
      price
      at
      attachments {
        id
        isPhoto
        url
      }
      history {
        at
        status
        detail
      }
    }
  }
`

const STEPS: Record<string, string> = {
  pending: 'Queued in Porchlight',
  attempt: 'Trouble reaching Twilio',
  accepted: 'Accepted by Twilio',
  queued: 'Accepted by Twilio',
  sent: 'Handed to the carrier',
}

const TO_THE_SECOND = { timeStyle: 'long' } as const

export const beforeQuery = (variables: MessageQueryVariables): LiveQuery<MessageQueryVariables> =>
  live(variables)

export const Loading = LoadingState

export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <>
    <PageHeader title="Text" back={{ to: routes.messages(), label: 'Messages' }} />
    <EmptyState icon={MessageSquare} title="There is no such text" />
  </>
)

export function Success({
  message,
}: CellSuccessProps<MessageQuery, MessageQueryVariables>): JSX.Element {
  const { timeZone } = useMe()
  const { purpose, threadId, fallback, from, sid } = message
  const { label, tone } = lookOf(message)
  const cause = causeOf(message)
  const size =
    message.photoCount > 0
      ? plural(message.photoCount, 'attachment')
      : plural(message.segments, 'segment')

  return (
    <>
      <PageHeader
        title={`Text ${purpose === 'inbound' ? 'from' : 'to'} ${message.partyName}`}
        badge={<MessageStatus {...message} />}
        back={{ to: routes.messages(), label: 'Messages' }}
        actions={
          threadId && (
            <LinkButton icon={MessageSquare} to={routes.thread({ threadId })}>
              Open conversation
            </LinkButton>
          )
        }
      />
      {cause && (
        <Notice tone={tone} title={cause}>
          {fallback && FALLBACKS[fallback]}
        </Notice>
      )}
      <div className="grid grid-cols-1 gap-6 lg:grid-cols-2">
        <Section title="Text">
          <Card className="space-y-4">
            <div className="whitespace-pre-wrap rounded-lg bg-canvas px-3 py-2 [overflow-wrap:anywhere]">
              <Attachments attachments={message.attachments} />
              {message.body}
            </div>
            <Facts
              facts={{
                To: formatPhone(message.to),
                From: from && formatPhone(from),
                Purpose: PURPOSES[purpose],
                Agent: message.agentName,
                'Goes out': label === 'Scheduled' && formatDateTime(message.at, timeZone),
                Size: sid ? `${size}, about ${formatMoney(message.price)}` : size,
                'Twilio SID': sid && <span className="break-all font-mono text-xs">{sid}</span>,
              }}
            />
          </Card>
        </Section>
        <Section title="History">
          <Card>
            <Timeline>
              {message.history.map(({ at, status, detail }, index) => (
                <TimelineItem
                  key={index}
                  title={STEPS[status] ?? lookOf({ status }).label}
                  tone={status === 'attempt' ? 'warning' : lookOf({ status }).tone}
                  time={`${formatDate(at, timeZone)}, ${formatter(TO_THE_SECOND, timeZone).format(new Date(at))}`}
                >
                  {detail}
                </TimelineItem>
              ))}
            </Timeline>
          </Card>
        </Section>
      </div>
    </>
  )
}
