import type { Property } from '@prisma/client'
import { z } from 'zod'

import { type Actor, isAdmin, whereOwnedBy } from 'src/lib/actor'
import { encrypt } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { conflict, forbidden, invalid, notFound } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { defineJob, enqueue } from 'src/lib/queue'
import { between, line, optional, paragraph, timeZone, validate } from 'src/lib/validation'

import { dateOverridesSchema, weeklyRulesSchema } from './availabilityRules'
import { locateAddress } from './locateAddress'

export const propertyCorrectedJob = defineJob<{ propertyId: string }>(
  'propertyCorrected',
  'Updating showings after an address change'
)

/**
 * Call this when a property's address or time zone changes. A job updates its showings, so the
 * caller needs no schedule lock and may hold any other lock.
 */
export const enqueuePropertyCorrected = (tx: Tx, propertyId: string): Promise<void> =>
  enqueue(tx, propertyCorrectedJob, { propertyId })

const requiredFields = z.object({
  address: line(200),
  timeZone: timeZone(),
  availabilityRules: weeklyRulesSchema,
})

const optionalFields = z
  .object({
    dateOverrides: dateOverridesSchema,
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

const CLEARABLE_FIELDS = ['sellerPhone', 'accessNotes']

/**
 * GraphQL allows null for any optional field. It means "not given" unless the field is clearable.
 */
const omitNulls = (input: object): object =>
  Object.fromEntries(
    Object.entries(input).filter(
      ([name, value]) => value !== null || CLEARABLE_FIELDS.includes(name)
    )
  )

export const toStreetAddress = (address: string): string => address.split(',')[0]

export const toPublicProperty = (property: Property): Property => ({
  ...property,
  address: property.publicAddress ?? property.address,
})

export async function requireOwnProperty(actor: Actor, id: string, tx: Tx = db): Promise<Property> {
  const property = await tx.property.findUnique({ where: { id, agentId: whereOwnedBy(actor) } })
  if (!property) throw notFound('property')
  return property
}

async function requireAssignableAgent(actor: Actor, agentId: string): Promise<string> {
  if (agentId === actor.id) return agentId
  if (!isAdmin(actor)) throw forbidden('Only an admin can assign a property to another agent.')
  if (!(await db.user.count({ where: { id: agentId, deactivatedAt: null } }))) {
    throw invalid('assignedAgentId', 'No such agent.')
  }
  return agentId
}

export async function createProperty(actor: Actor, input: object): Promise<Property> {
  const { assignedAgentId, ...fields } = validate(
    requiredFields.merge(optionalFields),
    omitNulls(input)
  )
  return db.property.create({
    data: {
      ...fields,
      ...(await locateAddress(fields.address)),
      stepMinutes: fields.stepMinutes ?? fields.showingMinutes,
      agentId: await requireAssignableAgent(actor, assignedAgentId ?? actor.id),
    },
  })
}

export async function updateProperty(actor: Actor, id: string, input: object): Promise<Property> {
  const before = await requireOwnProperty(actor, id)
  const { assignedAgentId, ...fields } = validate(
    requiredFields.partial().merge(optionalFields),
    omitNulls(input)
  )
  const reassigned = assignedAgentId && assignedAgentId !== before.agentId
  const agentId = reassigned ? await requireAssignableAgent(actor, assignedAgentId) : undefined
  const coordinates =
    fields.address && fields.address !== before.address && (await locateAddress(fields.address))

  return db.$transaction(async (tx) => {
    const property = await tx.property.update({
      where: { id },
      data: { ...fields, ...(coordinates || {}), agentId },
    })
    if (property.address !== before.address || property.timeZone !== before.timeZone) {
      await enqueuePropertyCorrected(tx, id)
    }
    return property
  })
}

export async function deleteProperty(actor: Actor, id: string): Promise<void> {
  await requireOwnProperty(actor, id)
  const { count } = await db.property.deleteMany({
    where: { id, showings: { none: {} }, openHouses: { every: { signIns: { none: {} } } } },
  })
  if (count === 0)
    throw conflict('This property has had showings or visitors. Close its booking instead.')
}
