import { useEffect, useState } from 'react'

import clsx from 'clsx'
import { Hand, Phone, UserRound } from 'lucide-react'
import type {
  ClaimThread,
  ClaimThreadVariables,
  MarkThreadRead,
  MarkThreadReadVariables,
  ThreadQuery,
  ThreadQueryVariables,
} from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import { type CellSuccessProps, type TypedDocumentNode, useMutation } from '@redwoodjs/web'

import ThreadMessagesCell from 'src/components/texting/inbox/ThreadMessagesCell'
import { formatPhone } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Badge } from 'src/ui/Badge'
import { Button, LinkButton } from 'src/ui/Button'
import { SURFACE } from 'src/ui/Card'
import { PageHeader } from 'src/ui/PageHeader'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

import { BubbleLog } from '../Bubble'
import { Composer } from '../Composer'
import { TextBlockNotice } from '../TextBlockNotice'

/** Runs one query per page, because "Show more" would stop the latest texts from updating. */
function ThreadTexts({ threadId, after = '' }: { threadId: string; after?: string }): JSX.Element {
  const [isShown, setShown] = useState(!after)
  return isShown ? (
    <ThreadMessagesCell
      threadId={threadId}
      after={after}
      renderEarlier={(cursor: string) => <ThreadTexts threadId={threadId} after={cursor} />}
    />
  ) : (
    <Button size="sm" className="self-center" onClick={() => setShown(true)}>
      Show earlier texts
    </Button>
  )
}

export const QUERY: TypedDocumentNode<ThreadQuery, ThreadQueryVariables> = gql`
  query ThreadQuery($id: String!) {
    thread(id: $id) {
      id
      phone
      name
      contactId
      agentId
      agentName
      unread
      bar {
        kind
        reason
      }
    }
  }
`

const MARK_READ: TypedDocumentNode<MarkThreadRead, MarkThreadReadVariables> = gql`
  mutation MarkThreadRead($id: String!) {
    markThreadRead(id: $id) {
      id
      unread
    }
  }
`

const CLAIM: TypedDocumentNode<ClaimThread, ClaimThreadVariables> = gql`
  mutation ClaimThread($id: String!) {
    claimThread(id: $id) {
      id
      agentId
      agentName
      contactId
    }
  }
`

export const beforeQuery = (variables: ThreadQueryVariables): PollOptions<ThreadQueryVariables> =>
  poll(variables, 2)

export const Loading = LoadingState

export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <>
    <PageHeader title="Conversation" back={{ to: routes.inbox(), label: 'Inbox' }} />
    <EmptyState title="Conversation not found">It may now be assigned to another agent.</EmptyState>
  </>
)

export function Success({
  thread,
}: CellSuccessProps<ThreadQuery, ThreadQueryVariables>): JSX.Element {
  const { id, name, phone, contactId, agentId, agentName, unread, bar: block } = thread
  const isMine = agentId === useMe().id
  const claim = useAction(CLAIM, { refetch: false })
  const [markRead] = useMutation(MARK_READ, { refetchQueries: ['SectionCountsQuery'] })

  // A text in the shared queue stays unread for everyone until an agent claims it.
  useEffect(() => {
    if (isMine && unread > 0) markRead({ variables: { id } }).catch(() => undefined)
  }, [id, isMine, unread, markRead])

  /** Opens the resulting thread, because claiming one can merge it into another of the agent's. */
  function openThread(threadId?: string | null): void {
    if (threadId && threadId !== id) navigate(routes.thread({ threadId }), { replace: true })
  }

  return (
    <div className="-mb-6 flex h-[calc(100dvh-8.5rem)] min-h-[28rem] max-w-3xl flex-col gap-3 lg:h-[calc(100dvh-6.5rem)]">
      <PageHeader
        title={name}
        description={
          name !== formatPhone(phone) && <span className="max-sm:hidden">{formatPhone(phone)}</span>
        }
        back={{ to: routes.inbox(), label: 'Inbox' }}
        badge={
          !isMine && <Badge tone={agentId ? 'neutral' : 'info'}>{agentName ?? 'Shared'}</Badge>
        }
        actions={
          <>
            {!agentId && (
              <Button
                size="sm"
                variant="primary"
                icon={Hand}
                loading={claim.loading}
                onClick={async () => openThread((await claim.run({ id }))?.claimThread.id)}
              >
                {' '}
                Assign to me{' '}
              </Button>
            )}
            <LinkButton size="sm" icon={Phone} href={`tel:${phone}`}>
              Call
            </LinkButton>
            {contactId && (
              <LinkButton size="sm" icon={UserRound} to={routes.contact({ id: contactId })}>
                Contact
              </LinkButton>
            )}
          </>
        }
      />
      {block && <TextBlockNotice threadId={id} {...block} />}
      <div className={clsx(SURFACE, 'flex min-h-0 flex-1 flex-col')}>
        <BubbleLog label={`Texts with ${name}`}>
          <ThreadTexts threadId={id} />
        </BubbleLog>
        {block?.kind !== 'opted_out' && <Composer threadId={id} onSent={openThread} />}
      </div>
    </div>
  )
}
