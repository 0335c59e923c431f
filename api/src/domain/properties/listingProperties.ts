import type { Tx } from 'src/lib/db'

import { DEFAULT_HOURS, type WeeklyRule } from './availabilityRules'
import { enqueuePropertyCorrected } from './properties'

export interface ListingPropertyInput {
  agentId: string
  address: string
  /** The booking page shows this instead if the address may not be displayed. */
  publicAddress?: string | null
  timeZone: string
  latitude?: number | null
  longitude?: number | null
  photoUrl?: string | null
}

export async function loadDefaultHours(tx: Tx, agentId: string): Promise<WeeklyRule[]> {
  const agent = await tx.user.findUnique({ where: { id: agentId }, select: { defaultHours: true } })
  return (agent?.defaultHours as WeeklyRule[] | null) ?? DEFAULT_HOURS
}

/** Keeps a photo that the agent uploaded. Does nothing if the property was deleted. */
export async function updateListingProperty(
  tx: Tx,
  id: string,
  { photoUrl, ...fields }: Partial<Omit<ListingPropertyInput, 'agentId'>>
): Promise<void> {
  const hasOwnPhoto = await tx.property.count({ where: { id, photo: { isNot: null } } })
  const data = hasOwnPhoto ? fields : { ...fields, photoUrl }
  await tx.property.updateMany({ where: { id }, data })
  if (fields.address || fields.timeZone) await enqueuePropertyCorrected(tx, id)
}

/** Does nothing if an admin has assigned the property to someone else. */
export async function reassignProperty(
  tx: Tx,
  id: string,
  from: string,
  to: string
): Promise<void> {
  await tx.property.updateMany({ where: { id, agentId: from }, data: { agentId: to } })
}

/** Never opens booking for a property whose agent is deactivated. */
export async function setBookingOpen(tx: Tx, propertyId: string, open: boolean): Promise<void> {
  await tx.$executeRaw`
    update "Property" set "bookingOpen" = ${open}::boolean and exists (
      select from "User" where id = "agentId" and "deactivatedAt" is null)
    where id = ${propertyId}`
}

export interface ListingOpenHouseInput {
  propertyId: string
  startsAt: Date
  endsAt?: Date
}

/** Matches open houses by start time, so a printed sign-in sheet survives a new end time. */
export async function upsertListingOpenHouses(
  tx: Tx,
  inputs: Required<ListingOpenHouseInput>[]
): Promise<void> {
  await tx.$executeRaw`
    insert into "OpenHouse" (id, "propertyId", "startsAt", "endsAt")
    select distinct on ("propertyId", "startsAt") gen_random_uuid(), "propertyId", "startsAt", "endsAt"
    from jsonb_populate_recordset(null::"OpenHouse", ${JSON.stringify(inputs)}::jsonb)
    on conflict ("propertyId", "startsAt") do update set "endsAt" = excluded."endsAt"`
}

/** Keeps an open house that has started or has visitors. */
export async function deleteListingOpenHouses(
  tx: Tx,
  inputs: ListingOpenHouseInput[]
): Promise<void> {
  await tx.openHouse.deleteMany({
    where: { OR: inputs, startsAt: { gt: new Date() }, signIns: { none: {} } },
  })
}

/** Creates each property with its agent's default hours. */
export async function createListingProperties(
  tx: Tx,
  inputs: (ListingPropertyInput & { id: string })[]
): Promise<void> {
  const hours = new Map<string, WeeklyRule[]>()
  for (const { agentId } of inputs) {
    if (!hours.has(agentId)) hours.set(agentId, await loadDefaultHours(tx, agentId))
  }
  await tx.property.createMany({
    data: inputs.map((fields) => ({
      ...fields,
      availabilityRules: hours.get(fields.agentId) ?? [],
    })),
  })
}
