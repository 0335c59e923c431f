import { ArrowDownLeft, ArrowUpRight, MessagesSquare } from 'lucide-react'
import type { MessagesQuery, MessagesQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatRelative } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { formatPreview, PURPOSES } from '../labels'
import { formatFailure, getStatusBadge, MessageStatus } from '../MessageStatus'

export const QUERY: TypedDocumentNode<MessagesQuery, MessagesQueryVariables> = gql`
  query MessagesQuery($filter: MessageFilter, $after: String) {
    messages(filter: $filter, after: $after) {
      nodes {
        id
        partyName
        body
        photoCount
        purpose
        status
        errorCode
        errorMessage
        at
      }
      nextCursor
    }
  }
`

export const beforeQuery = (
  variables: MessagesQueryVariables
): PollOptions<MessagesQueryVariables> => poll(variables)

export const isEmpty = ({ messages }: MessagesQuery): boolean => messages.nodes.length === 0

export const Loading = LoadingState

export const Failure = FailureState

export const Empty = ({ filter }: MessagesQueryVariables): JSX.Element => (
  <EmptyState
    icon={MessagesSquare}
    title={
      Object.values(filter ?? {}).some(Boolean) ? 'No texts match these filters' : 'No texts yet'
    }
  />
)

function MessageRow({ text }: { text: MessagesQuery['messages']['nodes'][number] }): JSX.Element {
  const inbound = text.purpose === 'inbound'
  const Arrow = inbound ? ArrowDownLeft : ArrowUpRight
  const cause = formatFailure(text)
  return (
    <ListRow
      to={routes.message({ id: text.id })}
      leading={
        <Arrow
          role="img"
          aria-label={inbound ? 'From' : 'To'}
          size={16}
          className="shrink-0 text-muted"
        />
      }
      title={
        <>
          {text.partyName}
          {!inbound && (
            <span className="ml-2 text-xs font-normal text-muted max-sm:hidden">
              {PURPOSES[text.purpose]}
            </span>
          )}
        </>
      }
      subtitle={<span className="[overflow-wrap:anywhere]">{formatPreview(text)}</span>}
      trailing={
        <>
          <MessageStatus {...text} />
          <span className="text-right sm:w-20">{formatRelative(text.at)}</span>
        </>
      }
    >
      {cause && (
        <p
          className={`text-xs ${getStatusBadge(text).tone === 'danger' ? 'text-red-700' : 'text-muted'}`}
        >
          {cause}
        </p>
      )}
    </ListRow>
  )
}

export const Success = ({
  messages,
  queryResult,
}: CellSuccessProps<MessagesQuery, MessagesQueryVariables>): JSX.Element => (
  <>
    <List>
      {messages.nodes.map((text) => (
        <MessageRow key={text.id} text={text} />
      ))}
    </List>
    <LoadMore field="messages" page={messages} queryResult={queryResult} />
  </>
)
