import type { PostQuery, PostQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { live, type LiveQuery } from 'src/lib/live'
import { Badge, FailureState, LinkTabs, LoadingState, PageHeader } from 'src/ui'

import { NETWORK_LABELS, STATES } from '../labels'
import { PostActions } from '../PostActions'
import { PostAttempts } from '../PostAttempts'
import { PostPreview } from '../PostPreview'
import { PostStatus } from '../PostStatus'

export const QUERY: TypedDocumentNode<PostQuery, PostQueryVariables> = gql`
  query PostQuery($id: String!) {
    post(id: $id) {
      id
      listingId
      headline
      address
      state
      reason
      text
      edited
      basis
      imageUrls
      dueAt
      postedAt
      url
      publishing
      outcomeUnknown
      retracting
      concerns {
        phrase
        start
        end
        why
      }
      account {
        id
        network
        name
      }
      attempts {
        id
        isRetraction
        outcome
        httpStatus
        detail
        at
      }
      siblings {
        id
        account {
          id
          network
          name
        }
      }
    }
  }
`

export const beforeQuery = (variables: PostQueryVariables): LiveQuery<PostQueryVariables> =>
  live(variables)

export const Loading = LoadingState
export const Failure = FailureState

export function Success({ post }: CellSuccessProps<PostQuery, PostQueryVariables>): JSX.Element {
  const { account, siblings } = post
  const tabs = siblings.map(({ id, account: { network, name } }) => {
    const isAlone = siblings.filter((other) => other.account.network === network).length === 1
    return {
      to: routes.post({ id }),
      label: NETWORK_LABELS[network] + (isAlone ? '' : ` · ${name}`),
    }
  })
  return (
    <>
      <PageHeader
        title={post.headline}
        back={{ to: routes.posts(), label: 'Posts' }}
        badge={<Badge tone={STATES[post.state].tone}>{STATES[post.state].label}</Badge>}
        description={
          <Link to={routes.listing({ id: post.listingId })} className="link">
            {post.address}
          </Link>
        }
      />
      {tabs.length > 1 && <LinkTabs label="Networks" tabs={tabs} />}
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,30rem)_minmax(0,1fr)]">
        <div className="min-w-0 space-y-4 lg:order-last">
          <PostStatus post={post} />
          <PostActions post={post} />
          <PostAttempts attempts={post.attempts} />
        </div>
        <PostPreview
          network={account.network}
          author={account.name}
          text={post.text}
          marks={post.postedAt ? [] : post.concerns}
          imageUrls={post.imageUrls}
          note={post.edited ? 'edited by hand' : undefined}
        />
      </div>
    </>
  )
}
