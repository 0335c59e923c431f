import { db } from 'src/lib/db'

import { deleteUnusedFeedFiles } from '../feeds/uploadedFiles'
import { enqueueDuePhotos } from '../photos/fetchPhotos'
import { refreshFeedListings } from '../save/saveListings'

import { requestFeedRun, enqueueFeedJob } from './requestRun'

/** Runs each minute. It starts the feeds that are due, and resumes unfinished runs and photos. */
export async function checkDueFeeds(): Promise<void> {
  const now = new Date()
  await db.$transaction(async (tx) => {
    const due = await tx.$queryRaw<{ id: string }[]>`
      update "Feed" set "nextRunAt" = ${now}::timestamptz + "everyMinutes" * interval '1 minute'
      where "nextRunAt" <= ${now} returning id`
    for (const { id } of due) await requestFeedRun(tx, id, 'schedule')
  })
  const unfinished = await db.feedRun.findMany({
    where: { state: { in: ['queued', 'running'] } },
    distinct: 'feedId',
  })
  for (const { feedId } of unfinished) await enqueueFeedJob(db, feedId)
  await enqueueDuePhotos()
}

/** Starts runs for an outside scheduler. Feeds paused by a rejected login stay paused. */
export async function runRemoteFeeds(): Promise<void> {
  const feeds = await db.feed.findMany({
    where: { kind: { not: 'upload' }, lockedOut: false },
    select: { id: true },
  })
  for (const { id } of feeds) await db.$transaction((tx) => requestFeedRun(tx, id, 'schedule'))
}

/**
 * Runs each night. Refreshing the listings picks up new agents and each listing's next open house.
 */
export async function cleanUpFeeds(): Promise<void> {
  await deleteUnusedFeedFiles()
  for (const { id } of await db.feed.findMany({ select: { id: true } }))
    await refreshFeedListings(id, { isOurs: true })
}
