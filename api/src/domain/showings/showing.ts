import type { Prisma, Property, Showing, ShowingStatus } from '@prisma/client'

import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { sha256 } from 'src/lib/crypto'
import { db, takeLock, type Tx } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { defineJob } from 'src/lib/queue'

/** A showing with one of these statuses has not been canceled, declined or given an outcome. */
export const OPEN_SHOWING_STATUSES: ShowingStatus[] = ['requested', 'confirmed']

export const whereUpcomingShowing = (): Prisma.ShowingWhereInput => ({
  status: { in: OPEN_SHOWING_STATUSES },
  endsAt: { gt: new Date() },
})

export type ShowingWithProperty = Showing & { property: Property }

export const INCLUDE_PROPERTY = { property: true } as const

/** Runs when a showing's time, status or outcome changes. */
export const showingChangedJob = defineJob<{ showingId: string }>(
  'showingChanged',
  'Processing a change to a showing'
)

/** Who made a change determines who is notified and how. */
export type ChangedBy = 'client' | 'agent'

export const isShowingChangeable = ({ status, endsAt }: Showing): boolean =>
  OPEN_SHOWING_STATUSES.includes(status) && +endsAt > Date.now()

export function requireChangeableShowing(showing: ShowingWithProperty): void {
  if (isShowingChangeable(showing)) return
  const canceled = showing.status === 'canceled' || showing.status === 'declined'
  throw conflict(canceled ? `This showing was ${showing.status}.` : 'This showing is in the past.')
}

export const findShowing = (where: Prisma.ShowingWhereInput): Promise<ShowingWithProperty | null> =>
  db.showing.findFirst({ where, include: INCLUDE_PROPERTY })

export const whereManageToken = (manageToken: string): Prisma.ShowingWhereInput => ({
  manageTokenHash: sha256(manageToken),
})

export const whereOwnShowing = (actor: Actor, id: string): Prisma.ShowingWhereInput => ({
  id,
  agentId: whereOwnedBy(actor),
})

export async function requireShowing(
  where: Prisma.ShowingWhereInput
): Promise<ShowingWithProperty> {
  const showing = await findShowing(where)
  if (!showing) throw notFound('showing')
  return showing
}

/**
 * Serializes changes to a schedule. Exclusion constraints prevent overlaps, but cannot enforce
 * buffers or travel time. The locks are always taken in the same order to avoid deadlocks.
 */
export async function lockSchedule(tx: Tx, agentId: string, propertyIds: string[]): Promise<void> {
  await takeLock(tx, `agent:${agentId}`)
  for (const id of propertyIds.toSorted()) await takeLock(tx, `property:${id}`)
}

/** Locks the showing's schedule and returns the current row. */
export async function lockShowing(tx: Tx, id: string): Promise<ShowingWithProperty> {
  const { agentId, propertyId } = await tx.showing.findUniqueOrThrow({ where: { id } })
  await lockSchedule(tx, agentId, [propertyId])
  return tx.showing.findUniqueOrThrow({ where: { id }, include: INCLUDE_PROPERTY })
}

/** Updates a showing and adds an entry to its history. */
export const updateShowing = (
  tx: Tx,
  id: string,
  data: Prisma.ShowingUpdateInput,
  text: string
): Promise<ShowingWithProperty> =>
  tx.showing.update({
    where: { id },
    data: { ...data, history: { create: { text, at: new Date() } } },
    include: INCLUDE_PROPERTY,
  })

/** A confirmed showing that has ended counts as completed unless it is marked as a no-show. */
export const whereCompletedShowing = (): Prisma.ShowingWhereInput => ({
  OR: [{ status: 'completed' }, { status: 'confirmed', endsAt: { lte: new Date() } }],
})
