import type { PostWordingQuery, PostWordingQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { FailureState, LoadingState } from 'src/ui'

import { WordingEditor } from '../WordingEditor'

export const QUERY: TypedDocumentNode<PostWordingQuery, PostWordingQueryVariables> = gql`
  query PostWordingQuery($network: SocialNetwork!, $event: PostEvent!) {
    postWording(network: $network, event: $event) {
      variants
      edited
      placeholders
    }
  }
`

export const Loading = LoadingState
export const Failure = FailureState

export const Success = ({
  postWording,
  network,
  event,
}: CellSuccessProps<PostWordingQuery, PostWordingQueryVariables>): JSX.Element => (
  <WordingEditor
    key={postWording.variants.join()}
    wording={postWording}
    kind={{ network, event }}
  />
)
