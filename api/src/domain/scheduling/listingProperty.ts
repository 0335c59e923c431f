import type { Tx } from 'src/lib/db'

import { DEFAULT_HOURS, type WeeklyRule } from './rules'

export interface ListedProperty {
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

/** A photo that the agent chose stays. The property may have been deleted. */
export async function updateListingProperty(
  tx: Tx,
  id: string,
  { photoUrl, ...facts }: Partial<ListedProperty>
): Promise<void> {
  const hasOwnPhoto = await tx.property.count({ where: { id, photo: { isNot: null } } })
  const data = hasOwnPhoto ? facts : { ...facts, photoUrl }
  await tx.property.updateMany({ where: { id }, data })
}

export async function setBookingOpen(tx: Tx, propertyId: string, open: boolean): Promise<void> {
  await tx.property.updateMany({ where: { id: propertyId }, data: { bookingOpen: open } })
}

/** Each gets its agent's default hours. */
export async function createListingProperties(
  tx: Tx,
  listed: (ListedProperty & { id: string })[]
): Promise<void> {
  const hours = new Map<string, WeeklyRule[]>()
  for (const { agentId } of listed) {
    if (!hours.has(agentId)) hours.set(agentId, await defaultHoursOf(tx, agentId))
  }
  await tx.property.createMany({
    data: listed.map((facts) => ({ ...facts, availabilityRules: hours.get(facts.agentId) ?? [] })),
  })
}
