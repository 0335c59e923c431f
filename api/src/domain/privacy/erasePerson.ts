import type { Prisma } from '@prisma/client'

import { planCalendarWrites, readAttendees } from 'src/domain/calendars'
import { changeConsent, loadConsentState, toConsentKey } from 'src/domain/consent'
import { whereOwnOrShared } from 'src/domain/contacts'
import {
  isShowingChangeable,
  lockShowing,
  OPEN_SHOWING_STATUSES,
  queueShowingEffects,
  toShowingSubject,
  updateShowing,
} from 'src/domain/showings'
import { type Actor, isAdmin, whereOwnedBy } from 'src/lib/actor'
import { db, takeLock, type Tx } from 'src/lib/db'
import { conflict, forbidden } from 'src/lib/errors'
import { MINUTE } from 'src/lib/time'

import {
  findPerson,
  findPersonRecords,
  type Person,
  type PersonRecords,
  toIds,
  whereShowingOfPerson,
} from './findPersonRecords'
import {
  cancelSendsPermanently,
  cleanUpThreads,
  redactMessages,
  redactShowings,
} from './redactRecords'
import { removeMentions } from './removeMentions'

interface ErasurePreview {
  contacts: number
  sharers: number
  comingShowings: number
}

const whereUpcomingShowingOfPerson = (actor: Actor, person: Person): Prisma.ShowingWhereInput => ({
  ...whereShowingOfPerson(actor, person),
  status: { in: OPEN_SHOWING_STATUSES },
  endsAt: { gt: new Date() },
})

async function requireErasablePerson(tx: Tx, actor: Actor, id: string): Promise<Person> {
  const person = await findPerson(tx, actor, id)
  if (person.contacts[0].agentId || isAdmin(actor)) return person
  throw forbidden('Only an admin can erase a contact in the shared queue.')
}

export async function previewErasure(actor: Actor, id: string): Promise<ErasurePreview> {
  const person = await requireErasablePerson(db, actor, id)
  return {
    contacts: person.contacts.length,
    sharers: person.sharers.length,
    comingShowings: await db.showing.count({ where: whereUpcomingShowingOfPerson(actor, person) }),
  }
}

async function eraseTextsAndEmails(
  tx: Tx,
  { texts, notices, mail, phones }: PersonRecords
): Promise<void> {
  const ids = toIds([...texts, ...notices, ...mail])
  await cancelSendsPermanently(tx, ids)
  // This check comes after the other sends are canceled, so no new call can begin.
  if (
    await tx.send.count({ where: { id: { in: ids }, state: { in: ['sending', 'verifying'] } } })
  ) {
    throw conflict('A message to them or about them is on its way. Try again in a minute or two.')
  }
  await redactMessages(tx, toIds([...texts, ...notices]))
  await tx.email.deleteMany({ where: { id: { in: toIds(mail) } } })
  for (const phone of phones) {
    // The number is removed from send keys. The opt-out now prevents those texts from repeating.
    await tx.$executeRaw`
      update "Send" set key = replace(key, ${phone}, id)
      where id = any(${ids}) and strpos(key, ${phone}) > 0`
  }
}

/** Cancels upcoming showings without notifying the client, and removes the name from events. */
async function eraseShowings(tx: Tx, { showings }: PersonRecords): Promise<void> {
  await redactShowings(tx, toIds(showings))
  for (const { id } of showings.filter(isShowingChangeable)) {
    const before = await lockShowing(tx, id)
    const data = { status: 'canceled', revision: { increment: 1 } } as const
    const canceled = await updateShowing(tx, id, data, 'Canceled when the client was erased')
    await queueShowingEffects(tx, canceled, 'canceled', { before, quietly: true })
  }
  const placed = await tx.eventPlacement.findMany({
    where: {
      subject: { in: toIds(showings).map(toShowingSubject) },
      state: 'wanted',
      calendar: { receivesShowings: true },
    },
  })
  for (const { subject } of placed) await planCalendarWrites(tx, subject)
}

async function eraseSellerDetails(tx: Tx, actor: Actor, records: PersonRecords): Promise<void> {
  const { phones, emails, properties } = records
  const [id, phone] = [{ in: toIds(properties) }, { in: phones }]
  await tx.property.updateMany({ where: { id, sellerPhone: phone }, data: { sellerPhone: null } })
  await tx.showing.updateMany({
    where: { agentId: whereOwnedBy(actor), approverPhone: phone },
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

async function eraseOtherRecords(tx: Tx, actor: Actor, records: PersonRecords): Promise<void> {
  const { contacts, phones, emails, meetings } = records
  for (const meeting of meetings) {
    const attendees = readAttendees(meeting).filter(({ email }) => !emails.includes(email))
    await tx.calendarEvent.update({
      where: { id: meeting.id },
      data: { attendees: attendees.map((attendee) => ({ ...attendee })) },
    })
  }
  await tx.followUp.deleteMany({ where: { id: { in: toIds(records.followUps) } } })
  await tx.signIn.deleteMany({ where: { id: { in: toIds(records.signIns) } } })
  await tx.bulkRecipient.updateMany({
    where: { id: { in: toIds(records.bulkRecipients) } },
    data: { contactId: '', phone: null },
  })
  await tx.attentionItem.deleteMany({
    where: { subjectId: { in: phones }, ownerId: whereOwnedBy(actor) },
  })
  await tx.rateLimit.deleteMany({ where: { key: { in: phones.map((to) => `replies:${to}`) } } })
  // This deletes conversations that have no texts yet.
  const threads = await tx.thread.findMany({
    where: { phone: { in: phones }, ...whereOwnOrShared(actor) },
  })
  await cleanUpThreads(tx, toIds(threads))
  await tx.contact.deleteMany({ where: { id: { in: toIds(contacts) } } })
}

/** Skips an agent's own number, because opting it out would stop their notices. */
async function optOutPhones(tx: Tx, { id: byUserId }: Actor, { phones }: Person): Promise<void> {
  for (const phone of phones) {
    if (await tx.user.count({ where: { phone, deactivatedAt: null } })) continue
    if ((await loadConsentState(tx, phone)) === 'opted_out') continue
    await changeConsent(tx, 'opted_out', { phone, source: 'erasure', byUserId, agentId: byUserId })
  }
}

/** Erases a person in one transaction. Their number stays in the consent history, opted out. */
export const erasePerson = (actor: Actor, id: string): Promise<void> =>
  db.$transaction(
    async (tx) => {
      const person = await requireErasablePerson(tx, actor, id)
      // These locks make their texts and changes to their showings wait for the erasure.
      for (const phone of person.phones) await takeLock(tx, toConsentKey(phone))
      const upcoming = await tx.showing.findMany({
        where: whereUpcomingShowingOfPerson(actor, person),
      })
      for (const showing of upcoming) await lockShowing(tx, showing.id)

      const records = await findPersonRecords(tx, actor, person)
      await eraseTextsAndEmails(tx, records)
      await eraseSellerDetails(tx, actor, records)
      await eraseShowings(tx, records)
      await eraseOtherRecords(tx, actor, records)
      await removeMentions(tx, actor, records)
      await optOutPhones(tx, actor, person)
    },
    { timeout: 2 * MINUTE }
  )
