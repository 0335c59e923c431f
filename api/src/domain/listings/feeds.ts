import type { Feed, FeedKind, FeedRun, FeedRunTrigger, Prisma } from '@prisma/client'

import { clearAttention } from 'src/domain/attention/attention'
import { type Actor, ownerFilter } from 'src/lib/actor'
import { encrypt } from 'src/lib/crypto'
import { db, lock, type Tx } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'
import { fromNow, MINUTE } from 'src/lib/time'
import type { Connection } from 'src/providers/feed/source'

import { checkConnection, isSameServer } from './connection'
import { deleteFile, fileTooLarge, storeFile } from './files'
import { officeQuestionKey } from './offices'
import { releaseProperties } from './properties'
import { MAX_FEED_BYTES } from './reading'
import { clearReviewAlertIfDone } from './review'
import { failedKey } from './runs/failures'
import { heldKey } from './runs/held'
import { requestRun } from './runs/queue'
import { lockListings } from './settle'
import { connectionOf } from './sources'

interface FeedSettings {
  name: string
  everyMinutes?: number | null
  connection?: unknown
  forgetSecrets?: boolean | null
}

export async function feedOf(tx: Tx, actor: Actor, id: string): Promise<Feed> {
  const feed = await tx.feed.findUnique({ where: { id, ownerId: ownerFilter(actor) } })
  if (!feed) throw notFound('feed')
  return feed
}

async function requireFreeName(tx: Tx, ownerId: string, name: string): Promise<void> {
  await lock(tx, `feedNames:${ownerId}`)
  if (await tx.feed.count({ where: { ownerId, name } })) {
    throw invalid('name', 'You already have a feed with this name.')
  }
}

const schedule = (everyMinutes?: number | null): Pick<Feed, 'everyMinutes' | 'nextRunAt'> => ({
  everyMinutes: everyMinutes ?? null,
  nextRunAt: everyMinutes ? fromNow(everyMinutes * MINUTE) : null,
})

/** Creates a feed, and queues its first run if it has a URL. */
export async function addFeed(
  tx: Tx,
  ownerId: string,
  {
    kind,
    name,
    announceBacklog,
    ...settings
  }: FeedSettings & { kind: FeedKind; announceBacklog?: boolean }
): Promise<Feed> {
  await requireFreeName(tx, ownerId, name)
  const basics = { ownerId, kind, name, announceBacklog }
  if (kind === 'upload') return tx.feed.create({ data: basics })
  const connection = encrypt(JSON.stringify(checkConnection(kind, settings.connection, null)))
  const feed = await tx.feed.create({
    data: { ...basics, connection, ...schedule(settings.everyMinutes) },
  })
  await requestRun(tx, feed.id, 'manual')
  return feed
}

const sameConnection = (a: Connection, b: Connection): boolean =>
  (Object.keys({ ...a, ...b }) as (keyof Connection)[]).every(
    (key) => (a[key] ?? null) === (b[key] ?? null)
  )

export async function editFeed(
  tx: Tx,
  feed: Feed,
  { name, everyMinutes, ...settings }: FeedSettings
): Promise<Feed> {
  if (name !== feed.name) await requireFreeName(tx, feed.ownerId, name)
  const data: Prisma.FeedUpdateInput = { name }
  const stored = connectionOf(feed)
  if (feed.kind !== 'upload' && stored) {
    if (everyMinutes !== undefined && everyMinutes !== feed.everyMinutes)
      Object.assign(data, schedule(everyMinutes))
    const kept = settings.forgetSecrets ? null : stored
    const connection = checkConnection(feed.kind, settings.connection ?? stored, kept)
    if (!sameConnection(connection, stored)) {
      data.connection = encrypt(JSON.stringify(connection))
      data.cursor = null
      if (!isSameServer(connection, stored)) data.hostKey = null
      // A different URL or query brings a new backlog.
      if (connection.url !== stored.url || (connection.query ?? null) !== (stored.query ?? null)) {
        if (feed.importedAt) Object.assign(data, { importedAt: null, announceBacklog: false })
      }
    }
  }
  const edited = await tx.feed.update({ where: { id: feed.id }, data })
  if (data.connection) await requestRun(tx, feed.id, 'manual')
  return edited
}

interface Upload {
  open(): AsyncIterable<Buffer>
  /** The sender states this size, so that a file over the limit is rejected before it is read. */
  size: number
  fileName: string
  announceBacklog?: boolean
  trigger: FeedRunTrigger
}

export async function queueUpload(feed: Feed, upload: Upload): Promise<FeedRun> {
  if (feed.kind !== 'upload')
    throw conflict(`“${feed.name}” fetches its own listings and does not accept uploads.`)
  if (upload.size > MAX_FEED_BYTES) throw fileTooLarge()
  const fileId = await storeFile(upload.open())
  return db.$transaction(async (tx) => {
    const { announceBacklog, trigger, fileName } = upload
    const run = await requestRun(tx, feed.id, trigger, { fileId, fileName })
    await tx.feed.update({ where: { id: feed.id }, data: { announceBacklog } })
    return run
  })
}

/** Deletes the feed with its listings and their posts. Properties and showings stay. */
export async function removeFeed({ id, fileId }: Feed): Promise<void> {
  const remove = async (tx: Tx): Promise<void> => {
    // Locks are taken in the same order as in an import: the run, then the listings.
    const runs = await tx.feedRun.updateManyAndReturn({
      where: { feedId: id, state: { in: ['running', 'queued', 'held'] } },
      data: { state: 'discarded' },
    })
    await lockListings(tx)
    await releaseProperties(tx, id)
    const reviewers = await tx.listing.groupBy({
      by: ['agentId'],
      where: { feedId: id, needsReview: true },
    })
    await tx.stagedListing.deleteMany({ where: { runId: { in: runs.map((run) => run.id) } } })
    await tx.feed.deleteMany({ where: { id } })
    for (const file of [fileId, ...runs.map((run) => run.fileId)]) await deleteFile(tx, file)
    for (const { agentId } of reviewers) await clearReviewAlertIfDone(tx, agentId)
    for (const key of [failedKey, heldKey, officeQuestionKey]) await clearAttention(tx, key(id))
  }
  await db.$transaction(remove, { timeout: 5 * MINUTE })
}
