import { useEffect } from 'react'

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

import { formatPhone } from 'src/lib/format'
import { live, type LiveQuery } from 'src/lib/live'
import { useMe } from 'src/lib/useMe'
import {
  Badge,
  Button,
  EmptyState,
  FailureState,
  LinkButton,
  LoadingState,
  PageHeader,
  SURFACE,
  useAction,
} from 'src/ui'

import { BarNotice } from '../BarNotice'
import { BubbleLog } from '../Bubble'
import { Composer } from '../Composer'
import { ThreadTexts } from '../ThreadTexts'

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

export const beforeQuery = (variables: ThreadQueryVariables): LiveQuery<ThreadQueryVariables> =>
  live(variables, 2)

export const Loading = LoadingState

export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <>
    <PageHeader title="Conversation" back={{ to: routes.inbox(), label: 'Inbox' }} />
    <EmptyState title="This conversation is not here">Another agent may have taken it.</EmptyState>
  </>
)

export function Success({
  thread,
}: CellSuccessProps<ThreadQuery, ThreadQueryVariables>): JSX.Element {
  const { id, name, phone, contactId, agentId, agentName, unread, bar } = thread
  const isMine = agentId === useMe().id
  const claim = useAction(CLAIM, { refetch: false })
  const [markRead] = useMutation(MARK_READ, { refetchQueries: ['SectionCountsQuery'] })

  // A glance at the shared queue leaves a text unread for the others, until someone takes it.
  useEffect(() => {
    if (isMine && unread > 0) markRead({ variables: { id } }).catch(() => undefined)
  }, [id, isMine, unread, markRead])

  /** Taking a conversation can merge it into one that the agent already has. */
  function follow(threadId?: string | null): void {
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
                onClick={async () => follow((await claim.run({ id }))?.claimThread.id)}
              >
                Take it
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
      {bar && <BarNotice threadId={id} {...bar} />}
      <div className={clsx(SURFACE, 'flex min-h-0 flex-1 flex-col')}>
        <BubbleLog label={`Texts with ${name}`}>
          <ThreadTexts threadId={id} />
        </BubbleLog>
        {bar?.kind !== 'opted_out' && <Composer threadId={id} onSent={follow} />}
      </div>
    </div>
  )
}
