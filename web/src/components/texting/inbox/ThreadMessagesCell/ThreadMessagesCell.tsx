import type { ThreadMessagesQuery, ThreadMessagesQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { Attachments } from 'src/components/texting/messages/Attachments'
import { FALLBACKS, PURPOSES } from 'src/components/texting/messages/labels'
import {
  formatFailure,
  isScheduled,
  getStatusBadge,
} from 'src/components/texting/messages/MessageStatus'
import { toDayInZone } from 'src/lib/days'
import { formatDateTime, formatTime, formatCount } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { FailureState } from 'src/ui/states'

import { Bubble, type BubbleVariant } from '../Bubble'

type Text = ThreadMessagesQuery['threadMessages']['nodes'][number]

type PagingProps = { renderEarlier: (after: string) => JSX.Element }

export const QUERY: TypedDocumentNode<ThreadMessagesQuery, ThreadMessagesQueryVariables> = gql`
  query ThreadMessagesQuery($threadId: String!, $after: String) {
    threadMessages(threadId: $threadId, after: $after) {
      nodes {
        id
        body
        purpose
        status
        errorCode
        errorMessage
        fallback
        at
        attachments {
          id
          isPhoto
          url
        }
      }
      nextCursor
    }
  }
`

export const beforeQuery = ({
  threadId,
  after,
}: ThreadMessagesQueryVariables & PagingProps): PollOptions<ThreadMessagesQueryVariables> =>
  poll({ threadId, after }, after ? 60 : 2)

export const isEmpty = ({ threadMessages }: ThreadMessagesQuery): boolean =>
  threadMessages.nodes.length === 0

export const Loading = (): JSX.Element => <p className="m-auto text-muted">Loading…</p>

export const Failure = FailureState

export const Empty = (): JSX.Element => <p className="m-auto text-muted">No texts yet.</p>

function getBubbleVariant({ purpose, status }: Text): BubbleVariant {
  if (purpose === 'inbound') return 'theirs'
  if (['pending', 'suppressed', 'canceled'].includes(status)) return 'unsent'
  return purpose === 'manual' ? 'own' : 'automatic'
}

function TextBubble({ text }: { text: Text }): JSX.Element {
  const { id, body, purpose, at, attachments, fallback } = text
  const { timeZone } = useMe()
  const format = toDayInZone(timeZone, at) === toDayInZone(timeZone) ? formatTime : formatDateTime
  const { label, tone } = getStatusBadge(text)
  const cause = formatFailure(text)
  const caption = (
    <>
      {purpose !== 'manual' && purpose !== 'inbound' && `${PURPOSES[purpose]} · `}
      {format(at, timeZone)}
      {purpose !== 'inbound' && (
        <>
          {' · '}
          <Link
            to={routes.message({ id })}
            className={`font-medium underline decoration-stone-300 underline-offset-2 ${tone === 'danger' ? 'text-red-700' : ''}`}
          >
            {label}
          </Link>
        </>
      )}
      {cause && <p className={tone === 'danger' ? 'text-red-700' : undefined}>{cause}</p>}
      {fallback && tone !== 'success' && <p>{FALLBACKS[fallback]}</p>}
    </>
  )
  return (
    <Bubble variant={getBubbleVariant(text)} caption={caption}>
      <Attachments attachments={attachments} />
      {body}
    </Bubble>
  )
}

/** Collapses scheduled texts, so that next week's reminders do not hide today's conversation. */
const Scheduled = ({ texts }: { texts: Text[] }): JSX.Element => (
  <details className="text-right">
    <summary className="cursor-pointer text-xs text-muted">
      {formatCount(texts.length, 'scheduled text')}
    </summary>
    <div className="mt-2 flex flex-col-reverse gap-3">
      {texts.map((text) => (
        <TextBubble key={text.id} text={text} />
      ))}
    </div>
  </details>
)

export function Success({
  threadMessages: { nodes, nextCursor },
  renderEarlier,
}: CellSuccessProps<ThreadMessagesQuery, ThreadMessagesQueryVariables> & PagingProps): JSX.Element {
  const scheduled = nodes.filter(isScheduled)
  return (
    <>
      {scheduled.length > 0 && <Scheduled texts={scheduled} />}
      {nodes.map((text) => !scheduled.includes(text) && <TextBubble key={text.id} text={text} />)}
      {nextCursor && renderEarlier(nextCursor)}
    </>
  )
}
