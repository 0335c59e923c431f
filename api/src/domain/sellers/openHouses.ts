import type { OpenHouse, Property } from '@prisma/client'
import { z } from 'zod'

import { upsertContact } from 'src/domain/contacts'
import { visitorSignedInJob } from 'src/domain/followUps'
import { requireOwnProperty } from 'src/domain/properties'
import {
  clientFields,
  limitFormAttempts,
  limitFormSubmissions,
  recordFormConsent,
  sanitizeName,
} from 'src/domain/showings'
import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'
import { DAY, fromNow, HOUR } from 'src/lib/time'
import { validate } from 'src/lib/validation'

export type OpenHouseWithProperty = OpenHouse & { property: Property }

/** Sign-in opens this long before the start and closes this long after the end. */
const SIGN_IN_MARGIN = 2 * HOUR

const MAX_VISITORS = 1000

export const isSignInOpen = ({ startsAt }: OpenHouse): boolean =>
  +startsAt - SIGN_IN_MARGIN <= Date.now()

export const findOpenHouse = (id: string): Promise<OpenHouseWithProperty | null> =>
  db.openHouse.findUnique({
    where: { id, endsAt: { gt: fromNow(-SIGN_IN_MARGIN) } },
    include: { property: true },
  })

/** Identifies an open house by its start, so a printed link still works if the end changes. */
export const upsertOpenHouse = (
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

export async function addOwnOpenHouse(
  actor: Actor,
  propertyId: string,
  startsAt: Date,
  endsAt: Date
): Promise<OpenHouse> {
  await requireOwnProperty(actor, propertyId)
  if (endsAt <= startsAt) throw invalid('endsAt', 'It must end after it starts.')
  if (+endsAt - +startsAt > DAY) throw invalid('endsAt', 'It can last at most a day.')
  if (+endsAt <= Date.now()) throw invalid('endsAt', 'This time has already passed.')
  return upsertOpenHouse(db, propertyId, startsAt, endsAt)
}

export async function deleteOwnOpenHouse(actor: Actor, id: string): Promise<void> {
  const where = { id, property: { agentId: whereOwnedBy(actor) } }
  if (!(await db.openHouse.count({ where }))) throw notFound('open house')
  const { count } = await db.openHouse.deleteMany({ where: { id, signIns: { none: {} } } })
  if (count === 0)
    throw conflict('Visitors have signed in to this open house, so it cannot be deleted.')
}

/** Signing in again updates the first entry. A logged-in agent's tablet is not rate limited. */
export async function signInVisitor(
  id: string,
  input: object,
  address: string,
  limited = true
): Promise<void> {
  if (limited) await limitFormAttempts(address)
  const openHouse = await findOpenHouse(id)
  if (!openHouse) throw notFound('open house')
  if (!isSignInOpen(openHouse)) throw conflict('Sign-in has not opened yet.')
  const visitor = validate(z.object(clientFields), input)
  const { clientName: name, clientPhone: phone, clientEmail: email, smsConsent } = visitor

  await db.$transaction(async (tx) => {
    if (limited) await limitFormSubmissions(tx, { address, phone })
    const others = await tx.signIn.count({ where: { openHouseId: id, phone: { not: phone } } })
    if (others >= MAX_VISITORS) throw conflict('This sign-in sheet is full. Please tell the agent.')
    const { agentId } = openHouse.property
    const contact = await upsertContact(tx, { agentId, name: sanitizeName(name), phone, email })
    const data = { name, email, contactId: contact.id, consented: Boolean(smsConsent) }
    const { id: signInId } = await tx.signIn.upsert({
      where: { openHouseId_phone: { openHouseId: id, phone } },
      create: { ...data, openHouseId: id, phone, at: new Date() },
      update: data,
    })
    await recordFormConsent(tx, visitor, { kind: 'visitor', address }, 'open_house')
    await enqueue(tx, visitorSignedInJob, { signInId })
  })
}
