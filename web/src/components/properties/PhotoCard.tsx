import { useState } from 'react'

import type {
  Property,
  RemovePropertyPhotoMutation,
  RemovePropertyPhotoMutationVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { PropertyPhoto } from 'src/components/booking/PropertyPhoto'
import { describeError } from 'src/lib/errors'
import { request } from 'src/lib/http'
import { Button, Card, FileDrop, Notice, useAction } from 'src/ui'

const MAX_PHOTO_MB = 15

const REMOVE: TypedDocumentNode<RemovePropertyPhotoMutation, RemovePropertyPhotoMutationVariables> =
  gql`
    mutation RemovePropertyPhotoMutation($id: String!) {
      removePropertyPhoto(id: $id) {
        id
        photoUrl
      }
    }
  `

interface PhotoCardProps {
  property: Pick<Property, 'id' | 'photoUrl'>
  onUploaded: () => unknown
}

export function PhotoCard({ property: { id, photoUrl }, onUploaded }: PhotoCardProps): JSX.Element {
  const [busy, setBusy] = useState(false)
  const [problem, setProblem] = useState<string>()
  const remove = useAction(REMOVE, { success: 'Photo removed' })

  async function upload(file: File): Promise<void> {
    if (file.size > MAX_PHOTO_MB * 1024 * 1024)
      return setProblem(`Use a photo of at most ${MAX_PHOTO_MB} MB.`)
    setProblem(undefined)
    setBusy(true)
    try {
      const headers = { 'auth-provider': 'dbAuth', 'content-type': 'application/octet-stream' }
      await request(`/properties/${id}/photo`, { method: 'PUT', headers, body: file })
      await onUploaded()
    } catch (error) {
      const { reason, message } = describeError(error)
      setProblem(reason ?? message)
    }
    setBusy(false)
  }

  return (
    <Card className="space-y-3">
      {photoUrl && <PropertyPhoto url={photoUrl} className="aspect-[3/2] w-full rounded-lg" />}
      {problem && <Notice tone="danger">{problem}</Notice>}
      <FileDrop
        label={photoUrl ? 'Replace the photo' : 'Add a photo'}
        hint={`JPEG, PNG or WebP, up to ${MAX_PHOTO_MB} MB`}
        accept="image/jpeg,image/png,image/webp"
        busy={busy}
        onFile={upload}
      />
      {photoUrl && (
        <Button
          size="sm"
          variant="ghost"
          loading={remove.loading}
          onClick={() => remove.run({ id })}
        >
          Remove photo
        </Button>
      )}
    </Card>
  )
}
