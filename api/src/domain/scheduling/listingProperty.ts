import type { Property } from '@prisma/client'

import type { Tx } from 'src/lib/db'

import { DEFAULT_HOURS, type WeeklyRule } from './rules'

export interface ListedProperty {
  propertyId?: string | null
  agentId: string
  address: string
  /** What the booking page shows instead, when the address may not be displayed. */
  publicAddress?: string | null
  timeZone: string
  latitude?: number | null
  longitude?: number | null
  photoUrl?: string | null
}

export async function defaultHoursOf(tx: Tx, agentId: string): Promise<WeeklyRule[]> {
  const agent = await tx.user.findUnique({ where: { id: agentId }, select: { defaultHours: true } })
  return (agent?.defaultHours as WeeklyRule[] | null) ?? DEFAULT_HOURS
}

/** Keeps a listing's property in step with its feed. Hours and a photo that the agent chose stay. */
export async function upsertListingProperty(
  tx: Tx,
  { propertyId, ...facts }: ListedProperty
): Promise<Property> {
  const existing = propertyId
    ? await tx.property.findUnique({
        where: { id: propertyId },
        select: { id: true, photo: { select: { id: true } } },
      })
    : null
  if (existing) {
    const photoUrl = existing.photo ? undefined : facts.photoUrl
    return tx.property.update({ where: { id: existing.id }, data: { ...facts, photoUrl } })
  }
  const availabilityRules = await defaultHoursOf(tx, facts.agentId)
  return tx.property.create({ data: { ...facts, availabilityRules } })
}

export async function setBookingOpen(tx: Tx, propertyId: string, open: boolean): Promise<void> {
  await tx.property.updateMany({ where: { id: propertyId }, data: { bookingOpen: open } })
}

/** The same for many new listings at once. */
export async function createListingProperties(
  tx: Tx,
  listed: (Omit<ListedProperty, 'propertyId'> & { id: string })[]
): Promise<void> {
  const hours = new Map<string, WeeklyRule[]>()
  for (const { agentId } of listed) {
    if (!hours.has(agentId)) hours.set(agentId, await defaultHoursOf(tx, agentId))
  }
  await tx.property.createMany({
    data: listed.map((facts) => ({ ...facts, availabilityRules: hours.get(facts.agentId) ?? [] })),
  })
}
