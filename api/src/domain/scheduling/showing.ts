import type { Prisma, Property, Showing, ShowingStatus } from '@prisma/client'

import { type Actor, ownerFilter } from 'src/lib/actor'
import { sha256 } from 'src/lib/crypto'
import { db, lock, type Tx } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { defineJob } from 'src/lib/queue'

/** A showing with one of these statuses has not been canceled, declined or given an outcome. */
export const OPEN: ShowingStatus[] = ['requested', 'confirmed']

export const coming = (): Prisma.ShowingWhereInput => ({
  status: { in: OPEN },
  endsAt: { gt: new Date() },
})

export type ShowingAt = Showing & { property: Property }

export const AT_PROPERTY = { property: true } as const

/** Runs when a showing's time, status or outcome changes. */
export const showingChanged = defineJob<{ showingId: string }>(
  'showingChanged',
  'Processing a change to a showing'
)

/** Who made a change determines who is notified and how. */
export type Party = 'client' | 'agent'

export const isChangeable = ({ status, endsAt }: Showing): boolean =>
  OPEN.includes(status) && +endsAt > Date.now()

export function requireChangeable(showing: ShowingAt): void {
  if (isChangeable(showing)) return
  const canceled = showing.status === 'canceled' || showing.status === 'declined'
  throw conflict(canceled ? `This showing was ${showing.status}.` : 'This showing is in the past.')
}

export const findShowing = (where: Prisma.ShowingWhereInput): Promise<ShowingAt | null> =>
  db.showing.findFirst({ where, include: AT_PROPERTY })

export const byToken = (manageToken: string): Prisma.ShowingWhereInput => ({
  manageTokenHash: sha256(manageToken),
})

export const ownedBy = (actor: Actor, id: string): Prisma.ShowingWhereInput => ({
  id,
  agentId: ownerFilter(actor),
})

export async function requireShowing(where: Prisma.ShowingWhereInput): Promise<ShowingAt> {
  const showing = await findShowing(where)
  if (!showing) throw notFound('showing')
  return showing
}

/**
 * Serializes changes to a schedule. Exclusion constraints prevent overlaps, but cannot enforce
 * buffers or travel time. The locks are always taken in the same order to avoid deadlocks.
 */
export async function lockDiary(tx: Tx, agentId: string, propertyIds: string[]): Promise<void> {
  await lock(tx, `agent:${agentId}`)
  for (const id of propertyIds.toSorted()) await lock(tx, `property:${id}`)
}

/** Locks the showing's schedule and returns the current row. */
export async function lockShowing(tx: Tx, id: string): Promise<ShowingAt> {
  const { agentId, propertyId } = await tx.showing.findUniqueOrThrow({ where: { id } })
  await lockDiary(tx, agentId, [propertyId])
  return tx.showing.findUniqueOrThrow({ where: { id }, include: AT_PROPERTY })
}

/** Updates a showing and adds an entry to its history. */
export const updateShowing = (
  tx: Tx,
  id: string,
  data: Prisma.ShowingUpdateInput,
  text: string
): Promise<ShowingAt> =>
  tx.showing.update({
    where: { id },
    data: { ...data, history: { create: { text, at: new Date() } } },
    include: AT_PROPERTY,
  })
