import type { Feed, FeedKind } from '@prisma/client'

import { decrypt } from 'src/lib/crypto'
import { createFtpSource } from 'src/providers/feed/ftp'
import { createHttpSource } from 'src/providers/feed/httpFile'
import { createResoSource } from 'src/providers/feed/reso/source'
import { createRetsSource } from 'src/providers/feed/rets/source'
import { createSftpSource } from 'src/providers/feed/sftp'
import type { FeedConnection, FeedSource } from 'src/providers/feed/source'

import { copyFeedFileToDisk } from './uploadedFiles'

const REMOTE_SOURCES: Record<
  Exclude<FeedKind, 'upload'>,
  (connection: FeedConnection) => FeedSource
> = {
  http: createHttpSource,
  ftp: createFtpSource,
  sftp: createSftpSource,
  reso: createResoSource,
  rets: createRetsSource,
}

export const decryptFeedConnection = ({
  connection,
}: Pick<Feed, 'connection'>): FeedConnection | null =>
  connection ? JSON.parse(decrypt(connection)) : null

/** Returns the feed's source. A `fileId` selects that uploaded file instead. */
export function createFeedSource(feed: Feed, fileId: string | null = null): FeedSource {
  const connection = decryptFeedConnection(feed)
  if (feed.kind !== 'upload' && connection && !fileId) return REMOTE_SOURCES[feed.kind](connection)
  return {
    async fetchListings({ path }) {
      await copyFeedFileToDisk(fileId ?? feed.fileId, path)
      return { content: { path } }
    },
  }
}
