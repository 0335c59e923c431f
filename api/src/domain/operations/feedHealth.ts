import type { Feed } from '@prisma/client'

import { db } from 'src/lib/db'
import { defineSettings, wholeNumber } from 'src/lib/settings'
import { DAY, fromNow, HOUR, MINUTE } from 'src/lib/time'

const settings = defineSettings({ FEED_SILENT_DAYS: wholeNumber(0, 30).default(7) })

const MISSED_RUNS = 3

interface FeedHealth {
  feed: Feed
  /** Says why the latest run failed or needs review. */
  failure: string | null
  /** Says why the feed appears to have stopped updating. */
  staleReason: string | null
}

async function findStaleReason(feed: Feed): Promise<string | null> {
  const { id: feedId, everyMinutes, createdAt } = feed
  const hasNoRunFor = async (span: number, where = {}): Promise<boolean> =>
    createdAt < fromNow(-span) &&
    !(await db.feedRun.count({
      where: { feedId, state: 'done', finishedAt: { gt: fromNow(-span) }, ...where },
    }))

  const maxGap = Math.max(HOUR, MISSED_RUNS * (everyMinutes ?? 0) * MINUTE)
  if (everyMinutes && (await hasNoRunFor(maxGap))) {
    return `It has not been imported for over ${Math.round(maxGap / MINUTE)} minutes.`
  }
  // An export that has stopped leaves its last file in place, and that file still imports.
  const days = settings().FEED_SILENT_DAYS
  const changed = { OR: ['added', 'updated', 'removed'].map((count) => ({ [count]: { gt: 0 } })) }
  return days > 0 && (await hasNoRunFor(days * DAY, changed))
    ? `Nothing in it has changed for over ${days * 24} hours. Check that the MLS still updates it.`
    : null
}

/** Covers only the feeds that Porchlight fetches, because uploads have no schedule. */
export async function loadFeedHealth(): Promise<FeedHealth[]> {
  const feeds = await db.feed.findMany({
    where: { kind: { not: 'upload' } },
    orderBy: { name: 'asc' },
  })
  return Promise.all(
    feeds.map(async (feed) => {
      const latest = await db.feedRun.findFirst({
        where: { feedId: feed.id, state: { in: ['done', 'failed', 'held'] } },
        orderBy: { createdAt: 'desc' },
      })
      const failure = latest && latest.state !== 'done' ? latest.reason : null
      return { feed, failure, staleReason: await findStaleReason(feed) }
    })
  )
}
