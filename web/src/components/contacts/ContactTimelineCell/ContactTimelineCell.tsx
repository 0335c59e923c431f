import { History } from 'lucide-react'
import type { ContactTimelineQuery, ContactTimelineQueryVariables } from 'types/graphql'

import { Link } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatPreview } from 'src/components/texting/messages/labels'
import { formatFailure, MessageStatus } from 'src/components/texting/messages/MessageStatus'
import { formatDateTime } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import type { Tone } from 'src/ui/Badge'
import { Card } from 'src/ui/Card'
import { LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { Timeline, TimelineItem } from 'src/ui/Timeline'

type Variables = ContactTimelineQueryVariables

export const QUERY: TypedDocumentNode<ContactTimelineQuery, Variables> = gql`
  query ContactTimelineQuery($id: String!, $after: String) {
    contactTimeline(id: $id, first: 20, after: $after) {
      nodes {
        id
        kind
        at
        title
        detail
        path
        message {
          id
          body
          photoCount
          purpose
          status
          errorCode
          errorMessage
        }
      }
      nextCursor
    }
  }
`

const TONES: Record<string, Tone> = { showing: 'accent', consent: 'info' }

export const beforeQuery = (variables: Variables): PollOptions<Variables> => poll(variables, 10)
export const isEmpty = ({ contactTimeline }: ContactTimelineQuery): boolean =>
  contactTimeline.nodes.length === 0
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={History} title="Nothing yet">
    Texts, showings and changes of consent appear here.
  </EmptyState>
)

export function Success({
  contactTimeline: page,
  queryResult,
}: CellSuccessProps<ContactTimelineQuery, Variables>): JSX.Element {
  const { timeZone } = useMe()
  return (
    <>
      <Card>
        <Timeline>
          {page.nodes.map(({ id, kind, at, title, detail, path, message }) => (
            <TimelineItem
              key={id}
              tone={TONES[kind]}
              time={formatDateTime(at, timeZone)}
              title={
                <>
                  {path ? (
                    <Link to={path} className="hover:underline">
                      {title}
                    </Link>
                  ) : (
                    title
                  )}
                  {message && message.purpose !== 'inbound' && (
                    <MessageStatus {...message} at={at} />
                  )}
                </>
              }
            >
              <p className="whitespace-pre-wrap">{message ? formatPreview(message) : detail}</p>
              {message?.errorMessage && (
                <p className="text-xs font-medium">{formatFailure(message)}</p>
              )}
            </TimelineItem>
          ))}
        </Timeline>
      </Card>
      <LoadMore field="contactTimeline" page={page} queryResult={queryResult} />
    </>
  )
}
