import clsx from 'clsx'
import type { ThreadsQuery, ThreadsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatPreview } from 'src/components/texting/messages/labels'
import { getStatusBadge, MessageStatus } from 'src/components/texting/messages/MessageStatus'
import { formatRelative } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Avatar, Badge } from 'src/ui/Badge'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<ThreadsQuery, ThreadsQueryVariables> = gql`
  query ThreadsQuery($view: InboxView, $search: String, $after: String) {
    threads(view: $view, search: $search, after: $after) {
      nodes {
        id
        name
        agentId
        agentName
        unread
        lastAt
        lastMessage {
          id
          body
          photoCount
          purpose
          status
        }
      }
      nextCursor
    }
  }
`

export const beforeQuery = (variables: ThreadsQueryVariables): PollOptions<ThreadsQueryVariables> =>
  poll(variables)

export const isEmpty = ({ threads }: ThreadsQuery): boolean => threads.nodes.length === 0

export const Loading = LoadingState

export const Failure = FailureState

export function Empty({ view, search }: ThreadsQueryVariables): JSX.Element {
  if (search)
    return <EmptyState title="No conversation matches">Try a name or part of a number.</EmptyState>
  if (view === 'unread') return <EmptyState title="You have read everything" />
  return view === 'shared' ? (
    <EmptyState title="The shared queue is empty">
      Texts from people who have no agent yet wait here until someone claims them.
    </EmptyState>
  ) : (
    <EmptyState title="No conversations yet">
      They begin when you text someone, or a client books or texts you.
    </EmptyState>
  )
}

function ThreadRow({ thread }: { thread: ThreadsQuery['threads']['nodes'][number] }): JSX.Element {
  const { id, name, agentId, agentName, unread, lastAt, lastMessage: last } = thread
  const isMine = agentId === useMe().id
  const speaker = last?.purpose === 'manual' ? (isMine ? 'You' : agentName) : 'Automatic'
  return (
    <ListRow
      to={routes.thread({ threadId: id })}
      leading={<Avatar name={name} />}
      title={<span className={clsx(unread > 0 && 'font-semibold')}>{name}</span>}
      subtitle={
        last && (
          <span className={clsx('[overflow-wrap:anywhere]', unread > 0 && 'text-ink')}>
            {last.purpose !== 'inbound' && `${speaker}: `}
            {formatPreview(last)}
          </span>
        )
      }
      trailing={
        <>
          {last && ['danger', 'warning'].includes(getStatusBadge(last).tone) && (
            <MessageStatus {...last} />
          )}
          {!isMine && <Badge tone={agentId ? 'neutral' : 'info'}>{agentName ?? 'Shared'}</Badge>}
          {unread > 0 && <Badge tone="accent">{unread} new</Badge>}
          {lastAt && <span className="max-sm:order-first">{formatRelative(lastAt)}</span>}
        </>
      }
    />
  )
}

export const Success = ({
  threads,
  queryResult,
}: CellSuccessProps<ThreadsQuery, ThreadsQueryVariables>): JSX.Element => (
  <>
    <List>
      {threads.nodes.map((thread) => (
        <ThreadRow key={thread.id} thread={thread} />
      ))}
    </List>
    <LoadMore field="threads" page={threads} queryResult={queryResult} />
  </>
)
