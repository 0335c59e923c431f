import type { Feed, FeedKind, FeedRun, FeedRunTrigger, Prisma } from '@prisma/client'

import { clearAttention } from 'src/domain/attention'
import { MAX_FEED_BYTES } from 'src/domain/feedReader'
import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { encrypt } from 'src/lib/crypto'
import { db, takeLock, type Tx } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'
import { fromNow, MINUTE } from 'src/lib/time'
import type { FeedConnection } from 'src/providers/feed/source'

import { toOfficeQuestionKey } from '../offices/chooseOffices'
import { toFeedFailedKey } from '../runs/failRun'
import { requestFeedRun } from '../runs/requestRun'
import { runReviewKey } from '../runs/reviewRun'
import { clearReviewAttentionIfDone } from '../save/reviewAttention'
import { lockListings } from '../save/saveListings'
import { detachFeedProperties } from '../save/syncProperties'

import { isSameServer, parseFeedConnection } from './connection'
import { decryptFeedConnection } from './sources'
import { deleteFeedFile, feedFileTooLarge, storeFeedFile } from './uploadedFiles'

interface FeedSettings {
  name: string
  everyMinutes?: number | null
  connection?: unknown
  forgetSecrets?: boolean | null
}

export async function requireOwnFeed(tx: Tx, actor: Actor, id: string): Promise<Feed> {
  const feed = await tx.feed.findUnique({ where: { id, ownerId: whereOwnedBy(actor) } })
  if (!feed) throw notFound('feed')
  return feed
}

async function requireUniqueName(tx: Tx, ownerId: string, name: string): Promise<void> {
  await takeLock(tx, `feedNames:${ownerId}`)
  if (await tx.feed.count({ where: { ownerId, name } })) {
    throw invalid('name', 'You already have a feed with this name.')
  }
}

const toScheduleColumns = (
  everyMinutes?: number | null
): Pick<Feed, 'everyMinutes' | 'nextRunAt'> => ({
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
  await requireUniqueName(tx, ownerId, name)
  const basics = { ownerId, kind, name, announceBacklog }
  if (kind === 'upload') return tx.feed.create({ data: basics })
  const connection = encrypt(JSON.stringify(parseFeedConnection(kind, settings.connection, null)))
  const feed = await tx.feed.create({
    data: { ...basics, connection, ...toScheduleColumns(settings.everyMinutes) },
  })
  await requestFeedRun(tx, feed.id, 'manual')
  return feed
}

const isSameConnection = (a: FeedConnection, b: FeedConnection): boolean =>
  (Object.keys({ ...a, ...b }) as (keyof FeedConnection)[]).every(
    (key) => (a[key] ?? null) === (b[key] ?? null)
  )

export async function editFeed(
  tx: Tx,
  feed: Feed,
  { name, everyMinutes, ...settings }: FeedSettings
): Promise<Feed> {
  if (name !== feed.name) await requireUniqueName(tx, feed.ownerId, name)
  const data: Prisma.FeedUpdateInput = { name }
  const stored = decryptFeedConnection(feed)
  if (feed.kind !== 'upload' && stored) {
    if (everyMinutes !== undefined && everyMinutes !== feed.everyMinutes)
      Object.assign(data, toScheduleColumns(everyMinutes))
    const kept = settings.forgetSecrets ? null : stored
    const connection = parseFeedConnection(feed.kind, settings.connection ?? stored, kept)
    if (!isSameConnection(connection, stored)) {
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
  if (data.connection) await requestFeedRun(tx, feed.id, 'manual')
  return edited
}

interface FeedUpload {
  open(): AsyncIterable<Buffer>
  /** The sender states this size, so that a file over the limit is rejected before it is read. */
  size: number
  fileName: string
  announceBacklog?: boolean
  trigger: FeedRunTrigger
}

export async function queueFeedUpload(feed: Feed, upload: FeedUpload): Promise<FeedRun> {
  if (feed.kind !== 'upload')
    throw conflict(`“${feed.name}” fetches its own listings and does not accept uploads.`)
  if (upload.size > MAX_FEED_BYTES) throw feedFileTooLarge()
  const fileId = await storeFeedFile(upload.open())
  return db.$transaction(async (tx) => {
    const { announceBacklog, trigger, fileName } = upload
    const run = await requestFeedRun(tx, feed.id, trigger, { fileId, fileName })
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
    await detachFeedProperties(tx, id)
    const reviewers = await tx.listing.groupBy({
      by: ['agentId'],
      where: { feedId: id, needsReview: true },
    })
    await tx.stagedListing.deleteMany({ where: { runId: { in: runs.map((run) => run.id) } } })
    await tx.feed.deleteMany({ where: { id } })
    for (const file of [fileId, ...runs.map((run) => run.fileId)]) await deleteFeedFile(tx, file)
    for (const { agentId } of reviewers) await clearReviewAttentionIfDone(tx, agentId)
    for (const key of [toFeedFailedKey, runReviewKey, toOfficeQuestionKey])
      await clearAttention(tx, key(id))
  }
  await db.$transaction(remove, { timeout: 5 * MINUTE })
}
