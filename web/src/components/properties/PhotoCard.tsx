import { useState } from 'react'

import type {
  Property,
  RemovePropertyPhotoMutation,
  RemovePropertyPhotoMutationVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { getErrorReason } from 'src/lib/errors'
import { uploadFile } from 'src/lib/http'
import { Button } from 'src/ui/Button'
import { Card } from 'src/ui/Card'
import { FileDrop } from 'src/ui/FileDrop'
import { Notice } from 'src/ui/Notice'
import { PropertyPhoto } from 'src/ui/PropertyPhoto'
import { useAction } from 'src/ui/useAction'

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
  const [errorMessage, setErrorMessage] = useState<string>()
  const remove = useAction(REMOVE, { success: 'Photo removed' })

  async function upload(file: File): Promise<void> {
    if (file.size > MAX_PHOTO_MB * 1024 * 1024)
      return setErrorMessage(`Use a photo of at most ${MAX_PHOTO_MB} MB.`)
    setErrorMessage(undefined)
    setBusy(true)
    try {
      await uploadFile('PUT', `/properties/${id}/photo`, file)
      await onUploaded()
    } catch (error) {
      setErrorMessage(getErrorReason(error))
    }
    setBusy(false)
  }

  return (
    <Card className="space-y-3">
      {photoUrl && <PropertyPhoto url={photoUrl} className="aspect-[3/2] w-full rounded-lg" />}
      {errorMessage && <Notice tone="danger">{errorMessage}</Notice>}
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
