import { type Feed as Row, FeedKind, type FeedRun } from '@prisma/client'
import { z } from 'zod'

import { SECRETS } from 'src/domain/listings/connection'
import { addFeed, editFeed, feedOf, removeFeed } from 'src/domain/listings/feeds'
import { chooseOffices, type Office, officesOf } from 'src/domain/listings/offices'
import { decideHeldRun } from 'src/domain/listings/runs/held'
import { requestRun } from 'src/domain/listings/runs/queue'
import { connectionOf } from 'src/domain/listings/sources'
import { ownerFilter } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { type Page, type PageArgs, pageSize, paginate } from 'src/lib/paging'
import { between, line, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Parent } from 'src/server/resolvers'

type Id = { id: string }

const settings = z.object({
  name: line(100),
  everyMinutes: between(5, 7 * 24 * 60).nullish(),
  connection: z.unknown(),
  forgetSecrets: z.boolean().nullish(),
})
const creation = settings.extend({
  kind: z.nativeEnum(FeedKind),
  announceBacklog: z.boolean().nullish().transform(Boolean),
})

const withFeed = <Result>(
  id: string,
  work: (tx: Tx, feed: Row) => Promise<Result>
): Promise<Result> => db.$transaction(async (tx) => work(tx, await feedOf(tx, actor(), id)))

export const feeds = (args: PageArgs): Promise<Page<Row>> =>
  paginate(args, (window) =>
    db.feed.findMany({
      where: { ownerId: ownerFilter(actor()) },
      orderBy: [{ name: 'asc' }, { id: 'asc' }],
      ...window,
    })
  )

export const feed = ({ id }: Id): Promise<Row | null> =>
  db.feed.findUnique({ where: { id, ownerId: ownerFilter(actor()) } })

export const createFeed = ({ input }: { input: object }): Promise<Row> =>
  db.$transaction((tx) => addFeed(tx, actor().id, validate(creation, input)))

export const updateFeed = ({ id, input }: Id & { input: object }): Promise<Row> =>
  withFeed(id, (tx, row) => editFeed(tx, row, validate(settings, input)))

export async function deleteFeed({ id }: Id): Promise<boolean> {
  await removeFeed(await feedOf(db, actor(), id))
  return true
}

export const runFeedNow = ({ id }: Id): Promise<FeedRun> =>
  withFeed(id, (tx, row) => {
    if (row.kind === 'upload' && !row.fileId) throw conflict('Upload a file first.')
    return requestRun(tx, id, 'manual')
  })

export const chooseFeedOffices = ({
  id,
  offices,
}: Id & { offices?: string[] | null }): Promise<Row> =>
  withFeed(id, async (tx) => {
    await chooseOffices(tx, id, offices ?? null)
    return feedOf(tx, actor(), id)
  })

export const forgetFeedHostKey = ({ id }: Id): Promise<Row> =>
  withFeed(id, async (tx, row) => {
    if (row.hostKey) await requestRun(tx, id, 'manual')
    return tx.feed.update({ where: { id }, data: { hostKey: null } })
  })

export async function decideHeldFeedRun({
  runId,
  accept,
}: {
  runId: string
  accept: boolean
}): Promise<boolean> {
  const where = { id: runId, feed: { ownerId: ownerFilter(actor()) } }
  if (!(await db.feedRun.count({ where }))) throw notFound('import')
  await db.$transaction((tx) => decideHeldRun(tx, runId, accept))
  return true
}

export const Feed = {
  connection(_: unknown, { root }: Parent<Row>): object | null {
    const connection = connectionOf(root)
    return connection && { ...connection, secrets: SECRETS.filter((name) => connection[name]) }
  },
  offices: (_: unknown, { root }: Parent<Row>): Promise<Office[]> => officesOf(db, root.id),
  async counts(_: unknown, { root }: Parent<Row>): Promise<object> {
    const [counts] = await db.$queryRaw<object[]>`
      select count(*)::int as listings, count(*) filter (where "isOurs")::int as ours,
        count(*) filter (where "needsReview")::int as "inReview"
      from "Listing" where "feedId" = ${root.id} and "removedAt" is null`
    return counts
  },
  runs: (args: PageArgs, { root }: Parent<Row>): Promise<FeedRun[]> =>
    db.feedRun.findMany({
      where: { feedId: root.id },
      orderBy: { createdAt: 'desc' },
      take: pageSize(args),
    }),
  heldRun: (_: unknown, { root }: Parent<Row>): Promise<FeedRun | null> =>
    db.feedRun.findFirst({ where: { feedId: root.id, state: 'held' } }),
}
