import { Check } from 'lucide-react'
import type { ApprovePosts, ApprovePostsVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'
import { toast } from '@redwoodjs/web/toast'

import { plural } from 'src/lib/format'
import { Button, type ButtonProps, useAction } from 'src/ui'

const APPROVE: TypedDocumentNode<ApprovePosts, ApprovePostsVariables> = gql`
  mutation ApprovePosts($ids: [String!]!) {
    approvePosts(ids: $ids) {
      approved
      setAside
    }
  }
`

const MOST_AT_ONCE = 200

interface ApproveAllProps extends ButtonProps {
  posts: { id: string; state: string }[]
  label: (count: number) => string
}

/** Approves the drafts among the posts on screen; those held for review have to be opened. */
export function ApproveAll({ posts, label, ...button }: ApproveAllProps): JSX.Element | null {
  const approve = useAction(APPROVE)
  const ids = posts.flatMap(({ id, state }) => (state === 'draft' ? id : [])).slice(0, MOST_AT_ONCE)
  if (ids.length === 0) return null

  async function approveAll(): Promise<void> {
    const result = (await approve.run({ ids }))?.approvePosts
    if (result?.approved) toast.success(`${plural(result.approved, 'post')} approved`)
    if (result?.setAside) {
      toast.error(`${plural(result.setAside, 'post')} set aside, because the listing has changed`)
    }
    const left = result ? ids.length - result.approved - result.setAside : 0
    if (left > 0) toast.error(`${plural(left, 'post')} left alone. Open each to see why.`)
  }

  return (
    <Button icon={Check} loading={approve.loading} onClick={approveAll} {...button}>
      {label(ids.length)}
    </Button>
  )
}
