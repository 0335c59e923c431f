import type { OpenHouse, Property } from '@prisma/client'
import { z } from 'zod'

import { upsertContact } from 'src/domain/contacts/contacts'
import { visitorSignedIn } from 'src/domain/followUps/jobs'
import { clientFields } from 'src/domain/scheduling/booking'
import { noteConsent } from 'src/domain/scheduling/consent'
import { limitAttempts, limitPublicForm } from 'src/domain/scheduling/limits'
import { textableName } from 'src/domain/scheduling/names'
import { ownProperty } from 'src/domain/scheduling/properties'
import { type Actor, ownerFilter } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'
import { DAY, fromNow, HOUR } from 'src/lib/time'
import { validate } from 'src/lib/validation'

export type OpenHouseAt = OpenHouse & { property: Property }

/** Sign-in opens this long before the start and closes this long after the end. */
const GRACE = 2 * HOUR

const MAX_VISITORS = 1000

export const signInIsOpen = ({ startsAt }: OpenHouse): boolean => +startsAt - GRACE <= Date.now()

export const findOpenHouse = (id: string): Promise<OpenHouseAt | null> =>
  db.openHouse.findUnique({
    where: { id, endsAt: { gt: fromNow(-GRACE) } },
    include: { property: true },
  })

/** Identifies an open house by its start, so a printed link still works if the end changes. */
export const putOpenHouse = (
  tx: Tx,
  propertyId: string,
  startsAt: Date,
  endsAt: Date
): Promise<OpenHouse> =>
  tx.openHouse.upsert({
    where: { propertyId_startsAt: { propertyId, startsAt } },
    create: { propertyId, startsAt, endsAt },
    update: { endsAt },
  })

export async function addOpenHouse(
  actor: Actor,
  propertyId: string,
  startsAt: Date,
  endsAt: Date
): Promise<OpenHouse> {
  await ownProperty(actor, propertyId)
  if (endsAt <= startsAt) throw invalid('endsAt', 'It must end after it starts.')
  if (+endsAt - +startsAt > DAY) throw invalid('endsAt', 'It can last at most a day.')
  if (+endsAt <= Date.now()) throw invalid('endsAt', 'This time has already passed.')
  return putOpenHouse(db, propertyId, startsAt, endsAt)
}

export async function deleteOpenHouse(actor: Actor, id: string): Promise<void> {
  const where = { id, property: { agentId: ownerFilter(actor) } }
  if (!(await db.openHouse.count({ where }))) throw notFound('open house')
  const { count } = await db.openHouse.deleteMany({ where: { id, signIns: { none: {} } } })
  if (count === 0)
    throw conflict('Visitors have signed in to this open house, so it cannot be deleted.')
}

/** Signing in again updates the first entry. A logged-in agent's tablet is not rate limited. */
export async function signIn(
  id: string,
  input: object,
  address: string,
  limited = true
): Promise<void> {
  if (limited) await limitAttempts(address)
  const openHouse = await findOpenHouse(id)
  if (!openHouse) throw notFound('open house')
  if (!signInIsOpen(openHouse)) throw conflict('Sign-in has not opened yet.')
  const visitor = validate(z.object(clientFields), input)
  const { clientName: name, clientPhone: phone, clientEmail: email, smsConsent } = visitor

  await db.$transaction(async (tx) => {
    if (limited) await limitPublicForm(tx, { address, phone })
    const others = await tx.signIn.count({ where: { openHouseId: id, phone: { not: phone } } })
    if (others >= MAX_VISITORS) throw conflict('This sign-in sheet is full. Please tell the agent.')
    const { agentId } = openHouse.property
    const contact = await upsertContact(tx, { agentId, name: textableName(name), phone, email })
    const data = { name, email, contactId: contact.id, consented: Boolean(smsConsent) }
    const { id: signInId } = await tx.signIn.upsert({
      where: { openHouseId_phone: { openHouseId: id, phone } },
      create: { ...data, openHouseId: id, phone, at: new Date() },
      update: data,
    })
    await noteConsent(tx, visitor, { kind: 'visitor', address }, 'open_house')
    await enqueue(tx, visitorSignedIn, { signInId })
  })
}

export { visitorSignedIn } from 'src/domain/followUps/jobs' // MOVED
