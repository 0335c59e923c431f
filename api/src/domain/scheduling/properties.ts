import type { Property } from '@prisma/client'
import { z } from 'zod'

import { locate } from 'src/domain/properties/locateAddress'
import { type Actor, isAdmin, ownerFilter } from 'src/lib/actor'
import { encrypt } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { conflict, forbidden, invalid, notFound } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { defineJob, enqueue } from 'src/lib/queue'
import { between, line, optional, paragraph, timeZone, validate } from 'src/lib/validation'

import { dateOverrides, weeklyRules } from './rules'

export const propertyCorrected = defineJob<{ propertyId: string }>(
  'propertyCorrected',
  'Updating showings after an address change'
)

/**
 * Call this when a property's address or time zone changes. A job updates its showings, so the
 * caller needs no schedule lock and may hold any other lock.
 */
export const correctShowingsAt = (tx: Tx, propertyId: string): Promise<void> =>
  enqueue(tx, propertyCorrected, { propertyId })

const essentials = z.object({
  address: line(200),
  timeZone: timeZone(),
  availabilityRules: weeklyRules,
})

const details = z
  .object({
    dateOverrides,
    showingMinutes: between(5, 720),
    stepMinutes: between(5, 1440),
    bufferMinutes: between(0, 240),
    noticeMinutes: between(0, 43_200),
    horizonDays: between(1, 400),
    reminderMinutes: z.array(between(5, 20_160)).max(4, 'Use at most 4 reminders.'),
    bookingMode: z.enum(['INSTANT', 'APPROVAL']),
    bookingOpen: z.boolean(),
    sellerPhone: optional(phone()),
    accessNotes: optional(paragraph(500).transform(encrypt)),
    sendAccessNotes: z.boolean(),
    assignedAgentId: z.string(),
  })
  .partial()

const CLEARABLE = ['sellerPhone', 'accessNotes']

/**
 * GraphQL allows null for any optional field. It means "not given" unless the field is clearable.
 */
const given = (input: object): object =>
  Object.fromEntries(
    Object.entries(input).filter(([name, value]) => value !== null || CLEARABLE.includes(name))
  )

export const streetOf = (address: string): string => address.split(',')[0]

export const asPublic = (property: Property): Property => ({
  ...property,
  address: property.publicAddress ?? property.address,
})

export async function ownProperty(actor: Actor, id: string, tx: Tx = db): Promise<Property> {
  const property = await tx.property.findUnique({ where: { id, agentId: ownerFilter(actor) } })
  if (!property) throw notFound('property')
  return property
}

async function checkedAgent(actor: Actor, agentId: string): Promise<string> {
  if (agentId === actor.id) return agentId
  if (!isAdmin(actor)) throw forbidden('Only an admin can assign a property to another agent.')
  if (!(await db.user.count({ where: { id: agentId, deactivatedAt: null } }))) {
    throw invalid('assignedAgentId', 'No such agent.')
  }
  return agentId
}

export async function createProperty(actor: Actor, input: object): Promise<Property> {
  const { assignedAgentId, ...fields } = validate(essentials.merge(details), given(input))
  return db.property.create({
    data: {
      ...fields,
      ...(await locate(fields.address)),
      stepMinutes: fields.stepMinutes ?? fields.showingMinutes,
      agentId: await checkedAgent(actor, assignedAgentId ?? actor.id),
    },
  })
}

export async function updateProperty(actor: Actor, id: string, input: object): Promise<Property> {
  const before = await ownProperty(actor, id)
  const { assignedAgentId, ...fields } = validate(essentials.partial().merge(details), given(input))
  const reassigned = assignedAgentId && assignedAgentId !== before.agentId
  const agentId = reassigned ? await checkedAgent(actor, assignedAgentId) : undefined
  const coordinates =
    fields.address && fields.address !== before.address && (await locate(fields.address))

  return db.$transaction(async (tx) => {
    const property = await tx.property.update({
      where: { id },
      data: { ...fields, ...(coordinates || {}), agentId },
    })
    if (property.address !== before.address || property.timeZone !== before.timeZone) {
      await correctShowingsAt(tx, id)
    }
    return property
  })
}

export async function deleteProperty(actor: Actor, id: string): Promise<void> {
  await ownProperty(actor, id)
  const { count } = await db.property.deleteMany({
    where: { id, showings: { none: {} }, openHouses: { every: { signIns: { none: {} } } } },
  })
  if (count === 0)
    throw conflict('This property has had showings or visitors. Close its booking instead.')
}

export { coming } from 'src/domain/scheduling/showing' // MOVED
