import type { Prisma, Property, Showing } from '@prisma/client'

import { type Actor, ownerFilter } from 'src/lib/actor'
import { sha256 } from 'src/lib/crypto'
import { db, lock, type Tx } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { defineJob } from 'src/lib/queue'

import { OPEN } from './diary'

export type ShowingAt = Showing & { property: Property }

export const AT_PROPERTY = { property: true } as const

/** Its time, its status or its outcome has changed. */
export const showingChanged = defineJob<{ showingId: string }>(
  'showingChanged',
  'Following a change to a showing'
)

/** Who made a change decides how it is worded, and to whom. */
export type Party = 'client' | 'agent'

export const isChangeable = ({ status, endsAt }: Showing): boolean =>
  OPEN.includes(status) && +endsAt > Date.now()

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
 * The exclusion constraints rule out overlaps; buffers and travel time depend on the neighbour, so
 * they need changes to one diary to take turns. One order of locking keeps it free of deadlocks.
 */
export async function lockDiary(tx: Tx, agentId: string, propertyIds: string[]): Promise<void> {
  await lock(tx, `agent:${agentId}`)
  for (const id of propertyIds.toSorted()) await lock(tx, `property:${id}`)
}

/** Returns the showing as it is once nobody else can change it. */
export async function lockShowing(tx: Tx, id: string): Promise<ShowingAt> {
  const { agentId, propertyId } = await tx.showing.findUniqueOrThrow({ where: { id } })
  await lockDiary(tx, agentId, [propertyId])
  return tx.showing.findUniqueOrThrow({ where: { id }, include: AT_PROPERTY })
}

/** Changes a showing and says so in its history. */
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
