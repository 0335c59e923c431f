import { useState } from 'react'

import { useUpload } from 'src/components/listings/useUpload'
import { Checkbox, FileDrop } from 'src/ui'

import type { FeedProps } from './types'
import { BACKLOG, FILE_HINT, filePath } from './words'

export function FeedUpload({ feed }: FeedProps): JSX.Element {
  const { upload, busy } = useUpload()
  const [postBacklog, setPostBacklog] = useState(feed.announceBacklog)
  return (
    <div className="space-y-3">
      {!feed.importedAt && (
        <Checkbox
          {...BACKLOG}
          checked={postBacklog}
          onChange={({ target }) => setPostBacklog(target.checked)}
        />
      )}
      <FileDrop
        label={feed.importedAt ? 'Upload a newer file' : 'Upload a file'}
        hint={
          feed.importedAt
            ? 'It replaces the last one: listings missing from it count as removed.'
            : FILE_HINT
        }
        busy={busy}
        onFile={(file) => upload(filePath(feed.id, file, postBacklog), file)}
      />
    </div>
  )
}
