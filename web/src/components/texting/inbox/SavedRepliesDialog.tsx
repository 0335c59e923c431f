import { useState } from 'react'

import { Plus } from 'lucide-react'
import type { SaveReply, SaveReplyVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import SavedRepliesCell from 'src/components/texting/inbox/SavedRepliesCell'
import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextareaField, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

const SAVE: TypedDocumentNode<SaveReply, SaveReplyVariables> = gql`
  mutation SaveReply($title: String!, $body: String!) {
    saveReply(title: $title, body: $body) {
      id
    }
  }
`

interface SavedRepliesDialogProps {
  /** Prefills the text of a new saved reply. */
  draft: string
  onChoose: (body: string) => void
  onClose: () => void
}

export function SavedRepliesDialog({
  draft,
  onChoose,
  onClose,
}: SavedRepliesDialogProps): JSX.Element {
  const [adding, setAdding] = useState(false)
  const save = useAction(SAVE, { refetch: false })

  async function add(reply: SaveReplyVariables): Promise<void> {
    await save.submit(reply)
    setAdding(false)
  }

  return (
    <Dialog title="Saved replies" onClose={onClose}>
      {adding ? (
        <Form<SaveReplyVariables> defaultValues={{ title: '', body: draft }} onSubmit={add}>
          <TextField
            name="title"
            label="Title"
            hint="A title that you already use replaces that reply."
            required
          />
          <TextareaField name="body" label="Text" required />
          <DialogActions>
            <Button onClick={() => setAdding(false)}>Go back</Button>
            <SubmitButton>Save reply</SubmitButton>
          </DialogActions>
        </Form>
      ) : (
        <>
          <SavedRepliesCell onChoose={onChoose} />
          <Button icon={Plus} onClick={() => setAdding(true)}>
            New saved reply
          </Button>
        </>
      )}
    </Dialog>
  )
}
