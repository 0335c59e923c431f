// Each function runs one change that a user asked for in a transaction of its own.
import { type Feed, FeedKind, type FeedRun } from '@prisma/client'
import { z } from 'zod'

import { addFeed, editFeed, feedOf } from 'src/domain/listings/feeds'
import { chooseOffices } from 'src/domain/listings/offices'
import { parseCorrections } from 'src/domain/listings/reading'
import { checkCorrections, type MappingReview, reviewOf } from 'src/domain/listings/reading/review'
import { decideHeldRun } from 'src/domain/listings/runs/held'
import { requestRun } from 'src/domain/listings/runs/queue'
import { type Actor, ownerFilter } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { between, line, validate } from 'src/lib/validation'

const feedInput = z.object({
  name: line(100),
  everyMinutes: between(5, 7 * 24 * 60).nullish(),
  connection: z.unknown(),
  forgetSecrets: z.boolean().nullish(),
})

const newFeedInput = feedInput.extend({
  kind: z.nativeEnum(FeedKind),
  announceBacklog: z.boolean().nullish().transform(Boolean),
})

const changeOwnFeed = <Result>(
  actor: Actor,
  id: string,
  change: (tx: Tx, feed: Feed) => Promise<Result>
): Promise<Result> => db.$transaction(async (tx) => change(tx, await feedOf(tx, actor, id)))

export const createOwnFeed = (actor: Actor, input: object): Promise<Feed> =>
  db.$transaction((tx) => addFeed(tx, actor.id, validate(newFeedInput, input)))

export const updateOwnFeed = (actor: Actor, id: string, input: object): Promise<Feed> =>
  changeOwnFeed(actor, id, (tx, feed) => editFeed(tx, feed, validate(feedInput, input)))

export const runOwnFeed = (actor: Actor, id: string): Promise<FeedRun> =>
  changeOwnFeed(actor, id, (tx, feed) => {
    if (feed.kind === 'upload' && !feed.fileId) throw conflict('Upload a file first.')
    return requestRun(tx, id, 'manual')
  })

/** Queues a run without checking who owns the feed. */
export const queueManualRun = (feedId: string): Promise<FeedRun> =>
  db.$transaction((tx) => requestRun(tx, feedId, 'manual'))

export const setFeedOffices = (actor: Actor, id: string, offices: string[] | null): Promise<Feed> =>
  changeOwnFeed(actor, id, async (tx) => {
    await chooseOffices(tx, id, offices)
    return feedOf(tx, actor, id)
  })

/** Deletes the pinned SFTP host key and queues a run, which pins the server's current key. */
export const resetFeedHostKey = (actor: Actor, id: string): Promise<Feed> =>
  changeOwnFeed(actor, id, async (tx, feed) => {
    if (feed.hostKey) await requestRun(tx, id, 'manual')
    return tx.feed.update({ where: { id }, data: { hostKey: null } })
  })

/** Replaces the feed's mapping corrections and imports the feed again. */
export const saveFeedCorrections = (
  actor: Actor,
  id: string,
  input: unknown
): Promise<MappingReview> =>
  changeOwnFeed(actor, id, async (tx, feed) => {
    const corrections = parseCorrections(input)
    checkCorrections(feed, corrections)
    await tx.feed.update({ where: { id }, data: { corrections } })
    await requestRun(tx, id, 'mapping')
    return reviewOf(feed, corrections)
  })

/** Accepts or discards a run that needs review. */
export async function reviewOwnFeedRun(
  actor: Actor,
  runId: string,
  accept: boolean
): Promise<void> {
  const where = { id: runId, feed: { ownerId: ownerFilter(actor) } }
  if (!(await db.feedRun.count({ where }))) throw notFound('import')
  await db.$transaction((tx) => decideHeldRun(tx, runId, accept))
}
