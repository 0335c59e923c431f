import { Megaphone } from 'lucide-react'
import type { PostsQuery, PostsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { live, type LiveQuery } from 'src/lib/live'
import { EmptyState, FailureState, LinkButton, LoadingState, LoadMore } from 'src/ui'

import { ApproveAll } from '../ApproveAll'
import { NETWORKS } from '../labels'
import { type ListedPost, PostGroup } from '../PostGroup'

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

export const beforeQuery = (variables: PostsQueryVariables): LiveQuery<PostsQueryVariables> =>
  live(variables)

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

function byEvent(posts: ListedPost[]): ListedPost[][] {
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
    {byEvent(posts.nodes).map((group) => (
      <PostGroup key={group[0].changeId} posts={group} />
    ))}
    <LoadMore field="posts" page={posts} queryResult={queryResult} />
  </>
)
