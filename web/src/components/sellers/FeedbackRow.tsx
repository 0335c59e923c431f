import { useState } from 'react'

import type { SellerQuery, ShareFeedback, ShareFeedbackVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { Badge } from 'src/ui/Badge'
import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextareaField } from 'src/ui/Form'
import { ListRow } from 'src/ui/List'
import { useAction } from 'src/ui/useAction'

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
                onSubmit={(values) =>
                  share.submit({ showingId, shared: true, ...values }).then(close)
                }
              >
                <TextareaField
                  name="comment"
                  label="Comment the seller will see"
                  hint="Remove anything personal. Leave it empty to share only the rating."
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
