import { feedOf } from 'src/domain/listings/feeds'
import { parseCorrections } from 'src/domain/listings/reading'
import { checkCorrections, type MappingReview, reviewOf } from 'src/domain/listings/reading/review'
import { requestRun } from 'src/domain/listings/runs/queue'
import { db } from 'src/lib/db'
import { actor } from 'src/server/actor'

type MappingArgs = { feedId: string; corrections?: unknown }

export async function feedMapping({ feedId, corrections }: MappingArgs): Promise<MappingReview> {
  const feed = await feedOf(db, actor(), feedId)
  return reviewOf(feed, parseCorrections(corrections ?? feed.corrections))
}

export const saveFeedMapping = (args: MappingArgs): Promise<MappingReview> =>
  db.$transaction(async (tx) => {
    const feed = await feedOf(tx, actor(), args.feedId)
    const corrections = parseCorrections(args.corrections)
    checkCorrections(feed, corrections)
    await tx.feed.update({ where: { id: feed.id }, data: { corrections } })
    await requestRun(tx, feed.id, 'mapping')
    return reviewOf(feed, corrections)
  })
