import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'

import type { Feed, FeedRun } from '@prisma/client'

import { db } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { SECOND } from 'src/lib/time'

import { queueFeedUpload } from '../feeds/feeds'

import { processFeedRuns } from './processRuns'
import { resolveRunReview } from './reviewRun'
import type { OnImportProgress } from './stageFeed'

interface FileImport {
  path: string
  feedName: string
  announceBacklog?: boolean
  /** Accepts the file even if most of the feed's listings are missing from it. */
  accept?: boolean
  onProgress?: OnImportProgress
}

async function findOrCreateFeed(name: string): Promise<Feed> {
  const admin = await db.user.findFirst({
    where: { role: 'admin', deactivatedAt: null },
    orderBy: { createdAt: 'asc' },
  })
  if (!admin) throw conflict('There is no admin yet. Start Porchlight and create one first.')
  const named = await db.feed.findMany({ where: { name } })
  const feed = named.length > 1 ? named.find(({ ownerId }) => ownerId === admin.id) : named.at(0)
  if (named.length > 1 && !feed) throw conflict(`Several agents have a feed named “${name}”.`)
  return feed ?? db.feed.create({ data: { name, kind: 'upload', ownerId: admin.id } })
}

/** Processes the run, or waits for it if a running server claimed it first. */
async function waitForRun(
  { id, feedId }: FeedRun,
  onProgress?: OnImportProgress
): Promise<FeedRun> {
  for (;;) {
    await processFeedRuns(feedId, onProgress)
    const run = await db.feedRun.findUniqueOrThrow({ where: { id } })
    if (run.state !== 'queued' && run.state !== 'running') return run
    onProgress?.(run.rows)
    await delay(SECOND / 2)
  }
}

/**
 * Imports a file into the named feed, which it creates if needed. A rejected file fails the run.
 */
export async function importFeedFile(request: FileImport): Promise<FeedRun> {
  const { size } = await fs.promises.stat(request.path)
  const queued = await queueFeedUpload(await findOrCreateFeed(request.feedName), {
    open: () => fs.createReadStream(request.path),
    size,
    fileName: path.basename(request.path),
    announceBacklog: request.announceBacklog,
    trigger: 'script',
  })
  const run = await waitForRun(queued, request.onProgress)
  if (run.state !== 'held' || !request.accept) return run
  await db.$transaction((tx) => resolveRunReview(tx, run.id, true))
  return waitForRun(run)
}
