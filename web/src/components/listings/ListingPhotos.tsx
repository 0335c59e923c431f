import { Trash2 } from 'lucide-react'
import type {
  RemoveListingPhoto,
  RemoveListingPhotoVariables,
  RetryListingPhotos,
  RetryListingPhotosVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, IconButton } from 'src/ui/Button'
import { Section } from 'src/ui/Card'
import { FileDrop } from 'src/ui/FileDrop'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

import type { ListingProps } from './listing'
import { useUpload } from './useUpload'

const RETRY: TypedDocumentNode<RetryListingPhotos, RetryListingPhotosVariables> = gql`
  mutation RetryListingPhotos($id: String!) {
    retryListingPhotos(id: $id) {
      id
    }
  }
`

const REMOVE: TypedDocumentNode<RemoveListingPhoto, RemoveListingPhotoVariables> = gql`
  mutation RemoveListingPhoto($id: String!, $photoId: String!) {
    removeListingPhoto(id: $id, photoId: $photoId) {
      id
    }
  }
`

export function ListingPhotos({
  listing: { id, photos, photoError, photosDueAt },
}: ListingProps): JSX.Element {
  const retry = useAction(RETRY)
  const remove = useAction(REMOVE, { success: 'Photo removed' })
  const { upload, busy } = useUpload()
  return (
    <Section title="Photos">
      <div className="space-y-3">
        {photosDueAt && !photoError && <Notice>Fetching photos from the feed…</Notice>}
        {photoError && (
          <Notice
            tone="warning"
            title="A photo from the feed could not be used"
            action={
              <Button size="sm" loading={retry.loading} onClick={() => retry.run({ id })}>
                Try again
              </Button>
            }
          >
            {photoError}
          </Notice>
        )}
        {photos.length > 0 && (
          <ul className="grid grid-cols-2 gap-2 sm:grid-cols-3">
            {photos.map((photo, index) => (
              <li key={photo.id} className="relative">
                <a href={photo.url} className="block">
                  <img
                    src={photo.thumbnailUrl}
                    alt={`View ${index + 1} of ${photos.length}`}
                    loading="lazy"
                    className="aspect-[3/2] w-full rounded-lg bg-stone-100 object-cover"
                  />
                </a>
                {photo.isUploaded && (
                  <div className="absolute right-1.5 top-1.5 rounded-lg bg-white">
                    <IconButton
                      icon={Trash2}
                      label={`Remove photo ${index + 1}`}
                      onClick={() => remove.run({ id, photoId: photo.id })}
                    />
                  </div>
                )}
              </li>
            ))}
          </ul>
        )}
        <FileDrop
          label="Add a photo"
          hint="JPEG, PNG or WebP, up to 15 MB. Your photos appear before the feed's."
          accept="image/jpeg,image/png,image/webp"
          busy={busy}
          onFile={(file) => upload(`/listings/${id}/photos`, file)}
        />
      </div>
    </Section>
  )
}
