import { deleteUnusedFiles } from 'src/domain/listings/files'
import { requestDuePhotos } from 'src/domain/listings/photoFetch'
import { reassess } from 'src/domain/listings/settle'
import { db } from 'src/lib/db'

import { requestRun, wakeFeed } from './queue'

/** Each minute: starts the feeds that are due, and picks up the runs and photos that were left. */
export async function checkDueFeeds(): Promise<void> {
  const now = new Date()
  await db.$transaction(async (tx) => {
    const due = await tx.$queryRaw<{ id: string }[]>`
      update "Feed" set "nextRunAt" = ${now}::timestamptz + "everyMinutes" * interval '1 minute'
      where "nextRunAt" <= ${now} returning id`
    for (const { id } of due) await requestRun(tx, id, 'schedule')
  })
  const unfinished = await db.feedRun.findMany({
    where: { state: { in: ['queued', 'running'] } },
    distinct: 'feedId',
  })
  for (const { feedId } of unfinished) await wakeFeed(db, feedId)
  await requestDuePhotos()
}

/** For an outside scheduler. Feeds paused by a refused login stay paused. */
export async function runRemoteFeeds(): Promise<void> {
  const feeds = await db.feed.findMany({
    where: { kind: { not: 'upload' }, lockedOut: false },
    select: { id: true },
  })
  for (const { id } of feeds) await db.$transaction((tx) => requestRun(tx, id, 'schedule'))
}

/** Each night. Reassessing finds agents who have joined, and the open house after the one that passed. */
export async function tidyUp(): Promise<void> {
  await deleteUnusedFiles()
  for (const { id } of await db.feed.findMany({ select: { id: true } }))
    await reassess(id, { isOurs: true })
}
