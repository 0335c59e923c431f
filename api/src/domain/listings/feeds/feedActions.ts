// Each function runs one change that a user asked for in a transaction of its own.
import { type Feed, FeedKind, type FeedRun } from '@prisma/client'
import { z } from 'zod'

import {
  buildMappingReview,
  checkMappingCorrections,
  type MappingReview,
  parseMappingCorrections,
} from 'src/domain/feedReader'
import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { between, line, validate } from 'src/lib/validation'

import { chooseOffices } from '../offices/chooseOffices'
import { requestFeedRun } from '../runs/requestRun'
import { resolveRunReview } from '../runs/reviewRun'

import { addFeed, editFeed, requireOwnFeed } from './feeds'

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
): Promise<Result> => db.$transaction(async (tx) => change(tx, await requireOwnFeed(tx, actor, id)))

export const createOwnFeed = (actor: Actor, input: object): Promise<Feed> =>
  db.$transaction((tx) => addFeed(tx, actor.id, validate(newFeedInput, input)))

export const updateOwnFeed = (actor: Actor, id: string, input: object): Promise<Feed> =>
  changeOwnFeed(actor, id, (tx, feed) => editFeed(tx, feed, validate(feedInput, input)))

export const runOwnFeed = (actor: Actor, id: string): Promise<FeedRun> =>
  changeOwnFeed(actor, id, (tx, feed) => {
    if (feed.kind === 'upload' && !feed.fileId) throw conflict('Upload a file first.')
    return requestFeedRun(tx, id, 'manual')
  })

/** Queues a run without checking who owns the feed. */
export const queueManualFeedRun = (feedId: string): Promise<FeedRun> =>
  db.$transaction((tx) => requestFeedRun(tx, feedId, 'manual'))

export const setFeedOffices = (actor: Actor, id: string, offices: string[] | null): Promise<Feed> =>
  changeOwnFeed(actor, id, async (tx) => {
    await chooseOffices(tx, id, offices)
    return requireOwnFeed(tx, actor, id)
  })

/** Deletes the pinned SFTP host key and queues a run, which pins the server's current key. */
export const resetFeedHostKey = (actor: Actor, id: string): Promise<Feed> =>
  changeOwnFeed(actor, id, async (tx, feed) => {
    if (feed.hostKey) await requestFeedRun(tx, id, 'manual')
    return tx.feed.update({ where: { id }, data: { hostKey: null } })
  })

/** Replaces the feed's mapping corrections and imports the feed again. */
export const saveFeedCorrections = (
  actor: Actor,
  id: string,
  input: unknown
): Promise<MappingReview> =>
  changeOwnFeed(actor, id, async (tx, feed) => {
    const corrections = parseMappingCorrections(input)
    checkMappingCorrections(feed, corrections)
    await tx.feed.update({ where: { id }, data: { corrections } })
    await requestFeedRun(tx, id, 'mapping')
    return buildMappingReview(feed, corrections)
  })

/** Accepts or discards a run that needs review. */
export async function reviewOwnFeedRun(
  actor: Actor,
  runId: string,
  accept: boolean
): Promise<void> {
  const where = { id: runId, feed: { ownerId: whereOwnedBy(actor) } }
  if (!(await db.feedRun.count({ where }))) throw notFound('import')
  await db.$transaction((tx) => resolveRunReview(tx, runId, accept))
}
