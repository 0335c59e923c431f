import { useState } from 'react'

import type { SellerQuery, ShareFeedback, ShareFeedbackVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import {
  Badge,
  Button,
  Dialog,
  DialogActions,
  Form,
  ListRow,
  SubmitButton,
  TextareaField,
  useAction,
} from 'src/ui'

import { Rating } from './Rating'

const SHARE: TypedDocumentNode<ShareFeedback, ShareFeedbackVariables> = gql`
  mutation ShareFeedback($showingId: String!, $shared: Boolean!, $comment: String) {
    shareFeedback(showingId: $showingId, shared: $shared, comment: $comment) {
      shared
    }
  }
`

export function FeedbackRow({
  feedback,
}: {
  feedback: SellerQuery['feedbackOn'][number]
}): JSX.Element {
  const { showingId, clientName, comment, shared, sharedComment } = feedback
  const [choosing, setChoosing] = useState(false)
  const share = useAction(SHARE)
  const close = (): void => setChoosing(false)

  return (
    <ListRow
      to={routes.showing({ id: showingId })}
      title={clientName}
      trailing={shared && <Badge tone="success">Shared</Badge>}
      actions={
        <>
          <Button
            size="sm"
            onClick={() => (shared ? share.run({ showingId, shared: false }) : setChoosing(true))}
          >
            {shared ? 'Hide' : 'Share'}
          </Button>
          {choosing && (
            <Dialog title="Share with the seller" onClose={close}>
              <Rating {...feedback} />
              <Form
                defaultValues={{ comment: comment ?? '' }}
                onSubmit={(words) =>
                  share.submit({ showingId, shared: true, ...words }).then(close)
                }
              >
                <TextareaField
                  name="comment"
                  label="The words that the seller sees"
                  hint="Take out anything personal, or all of it to share only the rating."
                  rows={4}
                />
                <DialogActions>
                  <Button onClick={close}>Go back</Button>
                  <SubmitButton>Share it</SubmitButton>
                </DialogActions>
              </Form>
            </Dialog>
          )}
        </>
      }
    >
      <Rating {...feedback} />
      {comment && <p className="mt-1 whitespace-pre-line">{comment}</p>}
      {shared && sharedComment !== comment && (
        <p className="mt-1 text-muted">The seller sees: {sharedComment ?? 'only the rating.'}</p>
      )}
    </ListRow>
  )
}
