import { randomUUID } from 'node:crypto'
import fs from 'node:fs/promises'

import { MAX_FEED_BYTES } from 'src/domain/feedReader'
import { MEGABYTE } from 'src/lib/bytes'
import { db, pool, type Tx } from 'src/lib/db'
import { conflict, tooLarge, type UserError } from 'src/lib/errors'
import { fromNow, HOUR } from 'src/lib/time'

export const feedFileTooLarge = (): UserError =>
  tooLarge(`The file is larger than the limit of ${MAX_FEED_BYTES / MEGABYTE} MB.`)

/**
 * Stores a file in the database, a megabyte per row, so that any worker can read it. Returns its
 * ID.
 */
export async function storeFeedFile(content: AsyncIterable<Buffer>): Promise<string> {
  const fileId = randomUUID()
  let pending: Buffer[] = []
  let [size, stored, position] = [0, 0, 0]

  async function flush(): Promise<void> {
    // This uses raw SQL, because Prisma's models convert bytes to Base64 and back.
    await db.$executeRaw`
      insert into "FeedFileChunk" ("fileId", position, bytes, "createdAt")
      values (${fileId}, ${position++}, ${Buffer.concat(pending)}, ${new Date()})`
    pending = []
    stored = size
  }

  try {
    for await (const piece of content) {
      size += piece.length
      if (size > MAX_FEED_BYTES) throw feedFileTooLarge()
      pending.push(piece)
      if (size - stored >= MEGABYTE) await flush()
    }
    await flush()
    return fileId
  } catch (error) {
    await deleteFeedFile(db, fileId)
    throw error
  }
}

export async function copyFeedFileToDisk(fileId: string | null, path: string): Promise<void> {
  const count = fileId ? await db.feedFileChunk.count({ where: { fileId } }) : 0
  if (!fileId || count === 0) throw conflict('Upload a file first.')
  for (let position = 0; position < count; position++) {
    // This bypasses Prisma, whose conversion of each chunk would delay other requests.
    const { rows } = await pool.query<{ bytes: Buffer }>(
      'select bytes from "FeedFileChunk" where "fileId" = $1 and position = $2',
      [fileId, position]
    )
    await fs.appendFile(path, rows[0].bytes)
  }
}

export async function deleteFeedFile(tx: Tx, fileId: string | null): Promise<void> {
  if (fileId) await tx.feedFileChunk.deleteMany({ where: { fileId } })
}

/**
 * Deletes rejected files and interrupted uploads. It skips recent ones, which may still be
 * arriving.
 */
export async function deleteUnusedFeedFiles(): Promise<void> {
  await db.$executeRaw`
    delete from "FeedFileChunk" chunk
    where "createdAt" < ${fromNow(-6 * HOUR)}
      and not exists (select from "Feed" where "fileId" = chunk."fileId")
      and not exists (
        select from "FeedRun" where "fileId" = chunk."fileId" and state in ('queued', 'running', 'held'))`
}
