import { useRef, useState } from 'react'

import { ImagePlus, Loader2, X } from 'lucide-react'

import { toast } from '@redwoodjs/web/toast'

import { getErrorReason } from 'src/lib/errors'
import { uploadFile } from 'src/lib/http'
import { IconButton } from 'src/ui/Button'

interface UploadedPhoto {
  id: string
  url: string
}

const MAX_PHOTOS = 5
const MAX_MEGABYTES = 20

function upload(file: File): Promise<UploadedPhoto> {
  if (file.size > MAX_MEGABYTES * 1024 * 1024)
    throw new Error(`Use a photo of at most ${MAX_MEGABYTES} MB.`)
  return uploadFile('POST', '/sms/photos', file)
}

interface Photos {
  attached: UploadedPhoto[]
  uploading: boolean
  add(file: File): Promise<void>
  remove(ids: string[]): void
}

export function usePhotos(): Photos {
  const [attached, setAttached] = useState<UploadedPhoto[]>([])
  const [uploading, setUploading] = useState(false)
  return {
    attached,
    uploading,
    remove: (ids) => setAttached((photos) => photos.filter(({ id }) => !ids.includes(id))),
    async add(file) {
      setUploading(true)
      try {
        const photo = await upload(file)
        setAttached((photos) => [...photos, photo])
      } catch (error) {
        toast.error(getErrorReason(error))
      }
      setUploading(false)
    },
  }
}

export function PhotoPicker({ photos }: { photos: Photos }): JSX.Element {
  const input = useRef<HTMLInputElement>(null)
  return (
    <>
      <IconButton
        icon={photos.uploading ? Loader2 : ImagePlus}
        label="Attach a photo"
        disabled={photos.uploading || photos.attached.length >= MAX_PHOTOS}
        onClick={() => input.current?.click()}
      />
      <input
        ref={input}
        hidden
        type="file"
        accept="image/jpeg,image/png,image/webp,image/gif"
        onChange={({ target }) => {
          if (target.files?.[0]) photos.add(target.files[0])
          target.value = ''
        }}
      />
    </>
  )
}

export const PhotoTray = ({ photos }: { photos: Photos }): JSX.Element | null =>
  photos.attached.length > 0 ? (
    <ul className="flex flex-wrap gap-2">
      {photos.attached.map(({ id, url }, index) => (
        <li key={id} className="flex items-center rounded-lg border">
          <img
            src={url}
            alt={`Attachment ${index + 1}`}
            className="size-12 rounded-l-lg object-cover"
          />
          <IconButton
            icon={X}
            label={`Remove photo ${index + 1}`}
            onClick={() => photos.remove([id])}
          />
        </li>
      ))}
    </ul>
  ) : null
