import { useState } from 'react'

import { Check, ExternalLink, Pencil, RotateCw, Send, Trash2, Undo2 } from 'lucide-react'
import type * as Types from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, LinkButton } from 'src/ui/Button'
import { ConfirmButton } from 'src/ui/Dialog'
import { useAction } from 'src/ui/useAction'

import { NETWORK_LABELS } from './labels'
import { PostEditor } from './PostEditor'

const APPROVE: TypedDocumentNode<Types.ApprovePost, Types.ApprovePostVariables> = gql`
  mutation ApprovePost($id: String!, $now: Boolean, $despiteReview: Boolean) {
    approvePost(id: $id, now: $now, despiteReview: $despiteReview) {
      id
    }
  }
`
const SKIP: TypedDocumentNode<Types.SkipPost, Types.SkipPostVariables> = gql`
  mutation SkipPost($id: String!) {
    skipPost(id: $id) {
      id
    }
  }
`
const RESTORE: TypedDocumentNode<Types.RestorePost, Types.RestorePostVariables> = gql`
  mutation RestorePost($id: String!) {
    restorePost(id: $id) {
      id
    }
  }
`
const RETRACT: TypedDocumentNode<Types.RetractPost, Types.RetractPostVariables> = gql`
  mutation RetractPost($id: String!) {
    retractPost(id: $id) {
      id
    }
  }
`

export function PostActions({ post }: { post: Types.PostQuery['post'] }): JSX.Element {
  const [editing, setEditing] = useState(false)
  const approve = useAction(APPROVE)
  const skip = useAction(SKIP)
  const restore = useAction(RESTORE)
  const retract = useAction(RETRACT)
  const { id, state, outcomeUnknown } = post
  const network = NETWORK_LABELS[post.account.network]
  const inProgress = post.publishing || post.retracting
  const is = (...states: Types.PostState[]): boolean => !inProgress && states.includes(state)
  const busy = approve.loading || skip.loading

  return (
    <div className="flex flex-wrap gap-2 empty:hidden">
      {is('draft', 'failed') && !outcomeUnknown && (
        <Button
          variant="primary"
          icon={is('draft') ? Check : RotateCw}
          disabled={busy}
          onClick={() => approve.run({ id })}
        >
          {is('draft') ? 'Approve' : 'Try again'}
        </Button>
      )}
      {is('draft', 'scheduled', 'failed') && !outcomeUnknown && (
        <Button icon={Send} disabled={busy} onClick={() => approve.run({ id, now: true })}>
          Post now
        </Button>
      )}
      {is('review', 'draft', 'scheduled', 'failed') && (
        <Button
          variant={is('review') ? 'primary' : 'secondary'}
          icon={Pencil}
          onClick={() => setEditing(true)}
        >
          Edit text
        </Button>
      )}
      {(is('review') || (outcomeUnknown && is('draft', 'failed'))) && (
        <ConfirmButton
          title={outcomeUnknown ? 'Send it again?' : 'Publish it as it is?'}
          message={
            outcomeUnknown ? `If it is already on ${network}, it may appear twice.` : post.reason
          }
          confirmLabel={outcomeUnknown ? 'Send again' : 'Approve'}
          onConfirm={() => approve.submit({ id, despiteReview: is('review') })}
        >
          {outcomeUnknown ? 'Send again' : 'Approve anyway'}
        </ConfirmButton>
      )}
      {is('review', 'draft', 'scheduled', 'failed') && (
        <Button variant="ghost" disabled={busy} onClick={() => skip.run({ id })}>
          Skip
        </Button>
      )}
      {is('skipped') && (
        <Button icon={Undo2} loading={restore.loading} onClick={() => restore.run({ id })}>
          Restore as draft
        </Button>
      )}
      {is('posted') && post.url && (
        <LinkButton href={post.url} target="_blank" rel="noreferrer" icon={ExternalLink}>
          View on {network}
        </LinkButton>
      )}
      {is('posted') && (
        <ConfirmButton
          variant="danger"
          icon={Trash2}
          title={`Delete it from ${network}?`}
          message="Its likes and comments will be deleted too. This cannot be undone."
          confirmLabel="Delete the post"
          onConfirm={() => retract.submit({ id })}
        >
          {' '}
          Delete{' '}
        </ConfirmButton>
      )}
      {editing && <PostEditor post={post} onClose={() => setEditing(false)} />}
    </div>
  )
}
