import { Trash2 } from 'lucide-react'
import type {
  DeleteSavedReply,
  DeleteSavedReplyVariables,
  SavedRepliesQuery,
  SavedRepliesQueryVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { Button, IconButton } from 'src/ui/Button'
import { List, ListRow } from 'src/ui/List'
import { FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

type Props = { onChoose: (body: string) => void }

export const QUERY: TypedDocumentNode<SavedRepliesQuery, SavedRepliesQueryVariables> = gql`
  query SavedRepliesQuery {
    savedReplies {
      id
      title
      body
    }
  }
`

const DELETE: TypedDocumentNode<DeleteSavedReply, DeleteSavedReplyVariables> = gql`
  mutation DeleteSavedReply($id: String!) {
    deleteSavedReply(id: $id)
  }
`

export const beforeQuery = (
  _: Props
): { variables: SavedRepliesQueryVariables; fetchPolicy: 'cache-and-network' } => ({
  variables: {},
  fetchPolicy: 'cache-and-network',
})

export const Loading = LoadingState

export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <p className="text-muted">Save what you often write, and send it in two taps.</p>
)

export function Success({
  savedReplies,
  onChoose,
}: CellSuccessProps<SavedRepliesQuery, SavedRepliesQueryVariables> & Props): JSX.Element {
  const remove = useAction(DELETE, { success: 'Saved reply deleted' })
  return (
    <List>
      {savedReplies.map(({ id, title, body }) => (
        <ListRow
          key={id}
          title={title}
          subtitle={body}
          actions={
            <>
              <Button size="sm" aria-label={`Use ${title}`} onClick={() => onChoose(body)}>
                Use
              </Button>
              <IconButton
                icon={Trash2}
                label={`Delete ${title}`}
                onClick={() => remove.run({ id })}
              />
            </>
          }
        />
      ))}
    </List>
  )
}
