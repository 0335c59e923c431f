import { type KeyboardEvent, useState } from 'react'

import { BookMarked, SendHorizontal } from 'lucide-react'
import type { ReplyToThread, ReplyToThreadVariables } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { useIdempotencyKey } from 'src/lib/useIdempotencyKey'
import { IconButton } from 'src/ui/Button'
import { Form, SubmitButton, TextareaField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { PhotoPicker, PhotoTray, usePhotos } from './PhotoPicker'
import { SavedRepliesDialog } from './SavedRepliesDialog'
import { SegmentCounter } from './SegmentCounter'

const REPLY: TypedDocumentNode<ReplyToThread, ReplyToThreadVariables> = gql`
  mutation ReplyToThread(
    $id: String!
    $body: String!
    $idempotencyKey: String
    $photoIds: [String!]
  ) {
    replyToThread(id: $id, body: $body, idempotencyKey: $idempotencyKey, photoIds: $photoIds) {
      id
      threadId
    }
  }
`

function sendOnShortcut({
  key,
  ctrlKey,
  metaKey,
  currentTarget,
}: KeyboardEvent<HTMLTextAreaElement>): void {
  if (key !== 'Enter' || !(ctrlKey || metaKey)) return
  // Clicks the button, because it is disabled while a photo uploads or a text is being sent.
  currentTarget.form?.querySelector<HTMLElement>('[type=submit]')?.click()
}

interface ComposerProps {
  threadId: string
  onSent: (threadId?: string | null) => void
}

export function Composer({ threadId, onSent }: ComposerProps): JSX.Element {
  const form = useForm({ defaultValues: { body: '' } })
  const draft = form.watch('body')
  const photos = usePhotos()
  const reply = useAction(REPLY)
  const getIdempotencyKey = useIdempotencyKey()
  // The count is part of the idempotency key, so that sending "OK" twice makes two texts.
  const [sentCount, setSentCount] = useState(0)
  const [choosing, setChoosing] = useState(false)

  async function send({ body }: { body: string }): Promise<void> {
    const photoIds = photos.attached.map(({ id }) => id)
    const text = { id: threadId, body, photoIds }
    const { replyToThread } = await reply.submit({
      ...text,
      idempotencyKey: getIdempotencyKey({ ...text, sentCount }),
    })
    setSentCount(sentCount + 1)
    // Keeps anything that was typed while this text was being sent.
    form.reset({ body: form.getValues('body').replace(body, '') })
    photos.remove(photoIds)
    onSent(replyToThread.threadId)
  }

  return (
    <>
      <Form form={form} onSubmit={send} className="space-y-2 border-t p-3">
        <PhotoTray photos={photos} />
        <TextareaField
          name="body"
          label="Your text"
          hideLabel
          placeholder="Write a text"
          rows={2}
          onKeyDown={sendOnShortcut}
        />
        <div className="flex items-center gap-1">
          <PhotoPicker photos={photos} />
          <IconButton icon={BookMarked} label="Saved replies" onClick={() => setChoosing(true)} />
          <p className="min-w-0 flex-1 px-1 text-right text-xs tabular-nums text-muted">
            <SegmentCounter body={draft} hasPhotos={photos.attached.length > 0} />
          </p>
          <SubmitButton icon={SendHorizontal} disabled={photos.uploading}>
            Send
          </SubmitButton>
        </div>
      </Form>
      {choosing && (
        <SavedRepliesDialog
          draft={draft}
          onClose={() => setChoosing(false)}
          onChoose={(body) => {
            form.setValue('body', [draft.trim(), body].filter(Boolean).join(' '))
            setChoosing(false)
          }}
        />
      )}
    </>
  )
}
