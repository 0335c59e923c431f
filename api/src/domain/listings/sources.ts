import type { Feed, FeedKind } from '@prisma/client'

import { decrypt } from 'src/lib/crypto'
import { ftpSource } from 'src/providers/feed/ftp'
import { httpSource } from 'src/providers/feed/httpFile'
import { resoSource } from 'src/providers/feed/reso/source'
import { retsSource } from 'src/providers/feed/rets/source'
import { sftpSource } from 'src/providers/feed/sftp'
import type { Connection, FeedSource } from 'src/providers/feed/source'

import { restoreFile } from './files'

const REMOTE: Record<Exclude<FeedKind, 'upload'>, (connection: Connection) => FeedSource> = {
  http: httpSource,
  ftp: ftpSource,
  sftp: sftpSource,
  reso: resoSource,
  rets: retsSource,
}

export const connectionOf = ({ connection }: Pick<Feed, 'connection'>): Connection | null =>
  connection ? JSON.parse(decrypt(connection)) : null

/** Returns the feed's source. A `fileId` selects that uploaded file instead. */
export function sourceOf(feed: Feed, fileId: string | null = null): FeedSource {
  const connection = connectionOf(feed)
  if (feed.kind !== 'upload' && connection && !fileId) return REMOTE[feed.kind](connection)
  return {
    async fetchListings({ path }) {
      await restoreFile(fileId ?? feed.fileId, path)
      return { content: { path } }
    },
  }
}
