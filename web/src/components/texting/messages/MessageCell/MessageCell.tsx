import { MessageSquare } from 'lucide-react'
import type { MessageQuery, MessageQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import {
  formatDate,
  formatDateTime,
  formatMoney,
  formatPhone,
  getFormatter,
  formatCount,
} from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { LinkButton } from 'src/ui/Button'
import { Card, Facts, Section } from 'src/ui/Card'
import { Notice } from 'src/ui/Notice'
import { PageHeader } from 'src/ui/PageHeader'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { Timeline, TimelineItem } from 'src/ui/Timeline'

import { Attachments } from '../Attachments'
import { FALLBACKS, PURPOSES } from '../labels'
import { formatFailure, isScheduled, getStatusBadge, MessageStatus } from '../MessageStatus'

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
  attempt: 'Could not reach Twilio',
  accepted: 'Accepted by Twilio',
  queued: 'Accepted by Twilio',
  sent: 'Handed to the carrier',
}

const TO_THE_SECOND = { timeStyle: 'long' } as const

export const beforeQuery = (variables: MessageQueryVariables): PollOptions<MessageQueryVariables> =>
  poll(variables)

export const Loading = LoadingState

export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <>
    <PageHeader title="Text" back={{ to: routes.messages(), label: 'Messages' }} />
    <EmptyState icon={MessageSquare} title="Text not found" />
  </>
)

export function Success({
  message,
}: CellSuccessProps<MessageQuery, MessageQueryVariables>): JSX.Element {
  const { timeZone } = useMe()
  const { purpose, threadId, fallback, from, sid } = message
  const { tone } = getStatusBadge(message)
  const cause = formatFailure(message)
  const size =
    message.photoCount > 0
      ? formatCount(message.photoCount, 'attachment')
      : formatCount(message.segments, 'segment')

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
                'Scheduled for': isScheduled(message) && formatDateTime(message.at, timeZone),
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
                  title={STEPS[status] ?? getStatusBadge({ status }).label}
                  tone={status === 'attempt' ? 'warning' : getStatusBadge({ status }).tone}
                  time={`${formatDate(at, timeZone)}, ${getFormatter(TO_THE_SECOND, timeZone).format(new Date(at))}`}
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
