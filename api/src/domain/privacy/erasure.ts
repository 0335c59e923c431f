import type { Prisma } from '@prisma/client'

import { attendeesOf } from 'src/domain/calendars/events'
import { planWrites } from 'src/domain/calendars/placements'
import { visibleTo } from 'src/domain/contacts/search'
import { changeConsent, consentOf, pauseKey } from 'src/domain/messaging/consent'
import { announce } from 'src/domain/scheduling/announce'
import { OPEN } from 'src/domain/scheduling/diary'
import { subjectOf } from 'src/domain/scheduling/links'
import { isChangeable, lockShowing, updateShowing } from 'src/domain/scheduling/showing'
import { type Actor, isAdmin, ownerFilter } from 'src/lib/actor'
import { db, lock, type Tx } from 'src/lib/db'
import { conflict, forbidden } from 'src/lib/errors'
import { MINUTE } from 'src/lib/time'

import { blankMessages, blankShowings, closeSends, tidyThreads } from './blanking'
import { removeMentions } from './mentions'
import { findPerson, findRecords, idsOf, type Person, type Records, showingsOf } from './records'

export interface ErasurePreview {
  contacts: number
  sharers: number
  comingShowings: number
}

const comingShowingsOf = (actor: Actor, person: Person): Prisma.ShowingWhereInput => ({
  ...showingsOf(actor, person),
  status: { in: OPEN },
  endsAt: { gt: new Date() },
})

async function findErasable(tx: Tx, actor: Actor, id: string): Promise<Person> {
  const person = await findPerson(tx, actor, id)
  if (person.contacts[0].agentId || isAdmin(actor)) return person
  throw forbidden('Only an admin can erase a contact in the shared queue.')
}

export async function previewErasure(actor: Actor, id: string): Promise<ErasurePreview> {
  const person = await findErasable(db, actor, id)
  return {
    contacts: person.contacts.length,
    sharers: person.sharers.length,
    comingShowings: await db.showing.count({ where: comingShowingsOf(actor, person) }),
  }
}

async function eraseTextsAndMail(tx: Tx, { texts, notices, mail, phones }: Records): Promise<void> {
  const ids = idsOf([...texts, ...notices, ...mail])
  await closeSends(tx, ids)
  // This check comes after the other sends are canceled, so no new call can begin.
  if (
    await tx.send.count({ where: { id: { in: ids }, state: { in: ['sending', 'verifying'] } } })
  ) {
    throw conflict('A message to them or about them is on its way. Try again in a minute or two.')
  }
  await blankMessages(tx, idsOf([...texts, ...notices]))
  await tx.email.deleteMany({ where: { id: { in: idsOf(mail) } } })
  for (const phone of phones) {
    // The number is removed from send keys. The opt-out now prevents those texts from repeating.
    await tx.$executeRaw`
      update "Send" set key = replace(key, ${phone}, id)
      where id = any(${ids}) and strpos(key, ${phone}) > 0`
  }
}

/** Cancels upcoming showings without notifying the client, and removes the name from events. */
async function eraseShowings(tx: Tx, { showings }: Records): Promise<void> {
  await blankShowings(tx, idsOf(showings))
  for (const { id } of showings.filter(isChangeable)) {
    const before = await lockShowing(tx, id)
    const data = { status: 'canceled', revision: { increment: 1 } } as const
    const canceled = await updateShowing(tx, id, data, 'Canceled when the client was erased')
    await announce(tx, canceled, 'canceled', { before, quietly: true })
  }
  const placed = await tx.eventPlacement.findMany({
    where: {
      subject: { in: idsOf(showings).map(subjectOf) },
      state: 'wanted',
      calendar: { receivesShowings: true },
    },
  })
  for (const { subject } of placed) await planWrites(tx, subject)
}

async function eraseAsSeller(tx: Tx, actor: Actor, records: Records): Promise<void> {
  const { phones, emails, properties } = records
  const [id, phone] = [{ in: idsOf(properties) }, { in: phones }]
  await tx.property.updateMany({ where: { id, sellerPhone: phone }, data: { sellerPhone: null } })
  await tx.showing.updateMany({
    where: { agentId: ownerFilter(actor), approverPhone: phone },
    data: { approverPhone: null },
  })
  await tx.sellerReport.updateMany({
    where: { propertyId: id, weeklyPhone: phone },
    data: { weeklyPhone: null },
  })
  await tx.sellerReport.updateMany({
    where: { propertyId: id, weeklyEmail: { in: emails, mode: 'insensitive' } },
    data: { weeklyEmail: null },
  })
}

async function eraseTheRest(tx: Tx, actor: Actor, records: Records): Promise<void> {
  const { contacts, phones, emails, meetings } = records
  for (const meeting of meetings) {
    const attendees = attendeesOf(meeting).filter(({ email }) => !emails.includes(email))
    await tx.calendarEvent.update({
      where: { id: meeting.id },
      data: { attendees: attendees.map((attendee) => ({ ...attendee })) },
    })
  }
  await tx.followUp.deleteMany({ where: { id: { in: idsOf(records.followUps) } } })
  await tx.signIn.deleteMany({ where: { id: { in: idsOf(records.signIns) } } })
  await tx.bulkRecipient.updateMany({
    where: { id: { in: idsOf(records.bulkRecipients) } },
    data: { contactId: '', phone: null },
  })
  await tx.attentionItem.deleteMany({
    where: { subjectId: { in: phones }, ownerId: ownerFilter(actor) },
  })
  await tx.rateLimit.deleteMany({ where: { key: { in: phones.map((to) => `replies:${to}`) } } })
  // This deletes conversations that have no texts yet.
  const threads = await tx.thread.findMany({
    where: { phone: { in: phones }, ...visibleTo(actor) },
  })
  await tidyThreads(tx, idsOf(threads))
  await tx.contact.deleteMany({ where: { id: { in: idsOf(contacts) } } })
}

/** Skips an agent's own number, because opting it out would stop their notices. */
async function optOut(tx: Tx, { id: byUserId }: Actor, { phones }: Person): Promise<void> {
  for (const phone of phones) {
    if (await tx.user.count({ where: { phone, deactivatedAt: null } })) continue
    if ((await consentOf(tx, phone)) === 'opted_out') continue
    await changeConsent(tx, 'opted_out', { phone, source: 'erasure', byUserId, agentId: byUserId })
  }
}

/** Erases a person in one transaction. Their number stays in the consent history, opted out. */
export const erase = (actor: Actor, id: string): Promise<void> =>
  db.$transaction(
    async (tx) => {
      const person = await findErasable(tx, actor, id)
      // These locks make their texts and changes to their showings wait for the erasure.
      for (const phone of person.phones) await lock(tx, pauseKey(phone))
      const upcoming = await tx.showing.findMany({ where: comingShowingsOf(actor, person) })
      for (const showing of upcoming) await lockShowing(tx, showing.id)

      const records = await findRecords(tx, actor, person)
      await eraseTextsAndMail(tx, records)
      await eraseAsSeller(tx, actor, records)
      await eraseShowings(tx, records)
      await eraseTheRest(tx, actor, records)
      await removeMentions(tx, actor, records)
      await optOut(tx, actor, person)
    },
    { timeout: 2 * MINUTE }
  )
