import type { Feed } from '@prisma/client'

import { raiseAttention } from 'src/domain/attention'
import type { Tx } from 'src/lib/db'

import { buildFeedPath } from '../links'

import { isSameBusiness, toOfficeQuestionKey } from './chooseOffices'

interface NewOfficeName {
  name: string
  /** Lists the offices that its listings had until now. */
  formerly: string[]
}

/**
 * Finds names that may be ours and are new to the feed. An older name could already have been
 * chosen.
 */
async function findNewOfficeNames(
  tx: Tx,
  { id, ownOffices }: Feed,
  runId: string
): Promise<NewOfficeName[]> {
  const named = await tx.$queryRaw<NewOfficeName[]>`
    select staged.facts->>'office' as name,
      array_remove(array_agg(distinct known.facts->>'office'), null) as formerly
    from "StagedListing" staged left join "Listing" known on "feedId" = ${id} and known.key = staged.key
    where "runId" = ${runId} and staged.facts is not null
      and staged.facts->>'office' <> all(${ownOffices}::text[])
    group by 1 order by 1`
  const likely = named.filter(({ name, formerly }) =>
    ownOffices.some((own) => formerly.includes(own) || isSameBusiness(own, name))
  )
  if (likely.length === 0) return []
  const known = await tx.$queryRaw<{ name: string }[]>`
    select distinct facts->>'office' as name from "Listing"
    where "feedId" = ${id} and facts->>'office' = any(${likely.map(({ name }) => name)}::text[])`
  return likely.filter(({ name }) => !known.some((office) => office.name === name))
}

/**
 * Accepts a similar office name only when our own listings move to it, because it could belong to
 * another brokerage. Otherwise it asks a person.
 */
export async function followRenamedOffices(tx: Tx, feed: Feed, runId: string): Promise<void> {
  if (feed.scope !== 'offices') return
  const isRespelling = ({ name, formerly }: NewOfficeName): boolean =>
    formerly.length > 0 &&
    formerly.every((old) => feed.ownOffices.includes(old) && isSameBusiness(old, name))
  const candidates = await findNewOfficeNames(tx, feed, runId)

  const respelled = candidates.filter(isRespelling).map(({ name }) => name)
  if (respelled.length > 0) {
    // The update is skipped if the offices were changed while the feed was being read.
    await tx.feed.updateMany({
      where: { id: feed.id, ownOffices: { equals: feed.ownOffices } },
      data: { ownOffices: { push: respelled } },
    })
  }

  const unsure = candidates.filter((candidate) => !isRespelling(candidate))
  if (unsure.length === 0) return
  const names = unsure.slice(0, 3).map(({ name }) => (name ? `“${name}”` : 'no office'))
  await raiseAttention(tx, {
    key: toOfficeQuestionKey(feed.id),
    kind: 'feedOffices',
    subjectId: feed.id,
    ownerId: feed.ownerId,
    title: `Did your office change its name in “${feed.name}”?`,
    cause: `Listings that may be yours now name ${names.join(', ')}. They are not posted or bookable unless you choose that office.`,
    link: { path: buildFeedPath(feed.id), label: 'Choose offices' },
  })
}
