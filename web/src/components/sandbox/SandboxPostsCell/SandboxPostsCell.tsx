import { Megaphone } from 'lucide-react'
import type { SandboxPostsQuery, SandboxPostsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { PostPreview } from 'src/components/posts/PostPreview'
import { formatRelative } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { LinkButton } from 'src/ui/Button'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<SandboxPostsQuery, SandboxPostsQueryVariables> = gql`
  query SandboxPostsQuery($network: SocialNetwork) {
    sandboxPosts(network: $network) {
      id
      network
      author
      text
      imageUrls
      at
    }
  }
`

export const beforeQuery = (
  variables: SandboxPostsQueryVariables
): PollOptions<SandboxPostsQueryVariables> => poll(variables)

export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState
    title="Nothing has been published"
    icon={Megaphone}
    action={<LinkButton to={routes.posts()}>Open Posts</LinkButton>}
  >
    Approve a post, and it appears here as the simulated network received it.
  </EmptyState>
)

export const Success = ({
  sandboxPosts,
}: CellSuccessProps<SandboxPostsQuery, SandboxPostsQueryVariables>): JSX.Element => (
  <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-2">
    {sandboxPosts.map(({ id, network, author, text, imageUrls, at }) => (
      <PostPreview key={id} {...{ network, author, text, imageUrls }} note={formatRelative(at)} />
    ))}
  </div>
)
