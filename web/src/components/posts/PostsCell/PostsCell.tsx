import { Check, Megaphone } from 'lucide-react'
import type {
  ApprovePosts,
  ApprovePostsVariables,
  PostsQuery,
  PostsQueryVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'
import { toast } from '@redwoodjs/web/toast'

import { formatDateTime, formatRelative, formatCount } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Badge } from 'src/ui/Badge'
import { Button, type ButtonProps, LinkButton } from 'src/ui/Button'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

import { NETWORK_LABELS, NETWORKS, STATES } from '../labels'
import { NetworkIcon } from '../NetworkIcon'

const APPROVE: TypedDocumentNode<ApprovePosts, ApprovePostsVariables> = gql`
  mutation ApprovePosts($ids: [String!]!) {
    approvePosts(ids: $ids) {
      approved
      setAside
    }
  }
`

const MAX_APPROVALS = 200

interface ApproveAllProps extends ButtonProps {
  posts: { id: string; state: string }[]
  label: (count: number) => string
}

/** Approves the drafts on screen. A post that needs review must be opened instead. */
function ApproveAll({ posts, label, ...button }: ApproveAllProps): JSX.Element | null {
  const approve = useAction(APPROVE)
  const ids = posts
    .flatMap(({ id, state }) => (state === 'draft' ? id : []))
    .slice(0, MAX_APPROVALS)
  if (ids.length === 0) return null

  async function approveAll(): Promise<void> {
    const result = (await approve.run({ ids }))?.approvePosts
    if (result?.approved) toast.success(`${formatCount(result.approved, 'post')} approved`)
    if (result?.setAside) {
      toast.error(
        `${formatCount(result.setAside, 'post')} not approved, because the listing has changed`
      )
    }
    const left = result ? ids.length - result.approved - result.setAside : 0
    if (left > 0) toast.error(`${formatCount(left, 'post')} not approved. Open each to see why.`)
  }

  return (
    <Button icon={Check} loading={approve.loading} onClick={approveAll} {...button}>
      {label(ids.length)}
    </Button>
  )
}

type ListedPost = PostsQuery['posts']['nodes'][number]

function summarizePost({ reason, dueAt, postedAt, text }: ListedPost, zone: string): string {
  if (reason) return reason
  if (postedAt) return `Posted ${formatDateTime(postedAt, zone)}`
  return dueAt ? `Goes out ${formatDateTime(dueAt, zone)}` : text
}

/** Shows the posts about one change to one listing. */
function PostGroup({ posts }: { posts: ListedPost[] }): JSX.Element {
  const { timeZone } = useMe()
  const [{ headline, address, createdAt, imageUrls }] = posts
  return (
    <section aria-label={`${headline}: ${address}`} className="space-y-2">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <div className="h-12 w-[4.5rem] shrink-0 overflow-hidden rounded-lg bg-stone-200">
          {imageUrls[0] && (
            <img src={imageUrls[0]} alt="" loading="lazy" className="size-full object-cover" />
          )}
        </div>
        <div className="min-w-0 flex-1 basis-40">
          <h2 className="font-semibold">{address}</h2>
          <p className="text-muted">
            {headline} · {formatRelative(createdAt)}
          </p>
        </div>
        <ApproveAll
          posts={posts}
          size="sm"
          label={(count) => `Approve ${formatCount(count, 'post')}`}
        />
      </div>
      <List>
        {posts.map((post) => (
          <ListRow
            key={post.id}
            to={routes.post({ id: post.id })}
            leading={<NetworkIcon network={post.account.network} />}
            title={`${NETWORK_LABELS[post.account.network]} · ${post.account.name}`}
            subtitle={summarizePost(post, timeZone)}
            trailing={<Badge tone={STATES[post.state].tone}>{STATES[post.state].label}</Badge>}
          />
        ))}
      </List>
    </section>
  )
}

export const QUERY: TypedDocumentNode<PostsQuery, PostsQueryVariables> = gql`
  query PostsQuery($states: [PostState!], $listingId: String, $after: String) {
    posts(states: $states, listingId: $listingId, after: $after) {
      nodes {
        id
        changeId
        headline
        address
        state
        reason
        text
        imageUrls
        dueAt
        postedAt
        createdAt
        account {
          id
          network
          name
        }
      }
      nextCursor
    }
  }
`

export const beforeQuery = (variables: PostsQueryVariables): PollOptions<PostsQueryVariables> =>
  poll(variables)

export const isEmpty = ({ posts }: PostsQuery): boolean => posts.nodes.length === 0
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState
    title="No posts here"
    icon={Megaphone}
    action={<LinkButton to={routes.socialSettings()}>Social accounts</LinkButton>}
  >
    When a feed brings a new listing, a price cut, an open house or a sale, a post is written for
    each connected account.
  </EmptyState>
)

function groupByChange(posts: ListedPost[]): ListedPost[][] {
  const rank = ({ account }: ListedPost): number => NETWORKS.indexOf(account.network)
  return [...new Set(posts.map(({ changeId }) => changeId))].map((event) =>
    posts.filter(({ changeId }) => changeId === event).sort((a, b) => rank(a) - rank(b))
  )
}

export const Success = ({
  posts,
  queryResult,
}: CellSuccessProps<PostsQuery, PostsQueryVariables>): JSX.Element => (
  <>
    <ApproveAll
      posts={posts.nodes}
      variant="primary"
      label={(count) => `Approve all ${posts.nextCursor ? 'shown' : 'drafts'} (${count})`}
    />
    {groupByChange(posts.nodes).map((group) => (
      <PostGroup key={group[0].changeId} posts={group} />
    ))}
    <LoadMore field="posts" page={posts} queryResult={queryResult} />
  </>
)
