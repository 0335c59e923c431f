import type { Feed } from '@prisma/client'

import { loadBrokerageName } from 'src/domain/accounts'
import { type AttentionHandler, clearAttention, raiseAttention } from 'src/domain/attention'
import { db, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

import { reassessFeedJob } from '../jobs'
import { buildFeedPath } from '../links'

interface FeedOffice {
  /** The name is empty for listings that name no office. */
  name: string
  listings: number
}

export const toOfficeQuestionKey = (feedId: string): string => `feedOffices:${feedId}`

const normalizeBusinessName = (name: string): string =>
  name.toLowerCase().replace(/\b(the|and|llc|inc|ltd|co|corp|brokerage)\b|[^\p{L}\d]/gu, '')

/** Compares whole names, because a franchise's other offices start with the same words. */
export const isSameBusiness = (a: string, b: string): boolean =>
  normalizeBusinessName(a) !== '' && normalizeBusinessName(a) === normalizeBusinessName(b)

export const listFeedOffices = (tx: Tx, feedId: string): Promise<FeedOffice[]> =>
  tx.$queryRaw`
    select facts->>'office' as name, count(*)::int as listings from "Listing"
    where "feedId" = ${feedId} and "removedAt" is null
    group by 1 order by 2 desc, 1 limit 5000`

/** Sets which offices are ours. Null means that every listing in the feed is ours. */
export async function chooseOffices(
  tx: Tx,
  feedId: string,
  offices: string[] | null
): Promise<void> {
  await tx.feed.update({
    where: { id: feedId },
    data: { scope: offices ? 'offices' : 'all', ownOffices: offices ?? [] },
  })
  await clearAttention(tx, toOfficeQuestionKey(feedId))
  await enqueue(tx, reassessFeedJob, { feedId }, { key: `${reassessFeedJob.name}:${feedId}` })
}

/** Chooses the offices that have the brokerage's name, so that nobody has to be asked. */
export async function recognizeOwnOffice(tx: Tx, feed: Feed, runId: string): Promise<void> {
  if (feed.scope !== 'undecided') return
  const brokerage = await loadBrokerageName(tx)
  const named = await tx.$queryRaw<{ name: string }[]>`
    select distinct facts->>'office' as name from "StagedListing"
    where "runId" = ${runId} and facts is not null`
  const ownOffices = named.map(({ name }) => name).filter((name) => isSameBusiness(name, brokerage))
  if (ownOffices.length === 0) return
  if (feed.importedAt) await chooseOffices(tx, feed.id, ownOffices)
  else await tx.feed.update({ where: { id: feed.id }, data: { scope: 'offices', ownOffices } })
}

/** Asks once which offices are ours. A dismissed question stays on the feed's page. */
export async function raiseOfficeQuestion(feedId: string): Promise<void> {
  const key = toOfficeQuestionKey(feedId)
  const feed = await db.feed.findUnique({ where: { id: feedId, scope: 'undecided' } })
  if (!feed?.importedAt || (await db.attentionItem.count({ where: { key } }))) return
  const namesOffices = (await listFeedOffices(db, feedId)).some(({ name }) => name)
  await raiseAttention(db, {
    key,
    kind: 'feedOffices',
    subjectId: feedId,
    ownerId: feed.ownerId,
    title: `Whose listings are in “${feed.name}”?`,
    cause: `${
      namesOffices
        ? "None of its offices has your brokerage's name."
        : 'It names no listing office.'
    } Only your brokerage's own listings are posted and made bookable, so nothing from this feed is posted or bookable until you choose.`,
    link: { path: buildFeedPath(feedId), label: namesOffices ? 'Choose offices' : 'Open the feed' },
    actions: namesOffices
      ? undefined
      : [
          { id: 'all', label: 'They are all ours' },
          { id: 'none', label: 'They are not ours' },
        ],
  })
}

export const answerOfficeQuestion: AttentionHandler = (tx, { subjectId }, action) =>
  chooseOffices(tx, String(subjectId), action === 'all' ? null : [])
