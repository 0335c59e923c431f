// Export and erasure both use this file to find what is stored about one person.
import type {
  BulkRecipient,
  CalendarEvent,
  Contact,
  Email,
  FollowUp,
  Message,
  Prisma,
  Showing,
  SignIn,
} from '@prisma/client'

import { isSamePerson, requireContact, whereOwnOrShared } from 'src/domain/contacts'
import { type Actor, whereOwnedBy } from 'src/lib/actor'
import type { Tx } from 'src/lib/db'

export interface Person {
  contacts: Contact[]
  /** These contacts have the same phone or email but another name, as family members do. */
  sharers: Contact[]
  phones: string[]
  emails: string[]
}

export interface PersonRecords extends Person {
  showings: Showing[]
  signIns: SignIn[]
  followUps: FollowUp[]
  /** These texts were sent to or by the person. */
  texts: Message[]
  /** These texts about the person were sent to agents and sellers. */
  notices: Message[]
  /** These emails were sent to or about the person. */
  mail: Email[]
  bulkRecipients: BulkRecipient[]
  meetings: CalendarEvent[]
  /** The person is selling these properties. */
  properties: Prisma.PropertyGetPayload<{ include: { sellerReport: true } }>[]
}

export const toIds = (rows: { id: string }[]): string[] => rows.map(({ id }) => id)

export const dropBlanksAndRepeats = (values: (string | null | undefined)[]): string[] => [
  ...new Set(values.flatMap((value) => value || [])),
]

/**
 * Finds the person's contacts. An admin gets every agent's, and an agent gets their own and those
 * in the shared queue.
 */
export async function findPerson(tx: Tx, actor: Actor, id: string): Promise<Person> {
  const contact = await requireContact(tx, actor, id)
  const OR = [
    { phone: { in: dropBlanksAndRepeats([contact.phone]) } },
    { email: { in: dropBlanksAndRepeats([contact.email]) } },
  ]
  const others = await tx.contact.findMany({
    where: { AND: whereOwnOrShared(actor), OR, id: { not: id } },
    orderBy: { createdAt: 'asc' },
  })
  const contacts = [contact, ...others.filter((other) => isSamePerson(contact, other))]
  return {
    contacts,
    sharers: others.filter((other) => !contacts.includes(other)),
    phones: dropBlanksAndRepeats(contacts.map(({ phone }) => phone)),
    emails: dropBlanksAndRepeats(contacts.map(({ email }) => email)),
  }
}

/**
 * Matches rows of the person's contacts, and rows with no contact that have their phone or email.
 */
const whereBelongsToPerson = <Match>(
  { contacts }: Person,
  ...matches: Match[]
): { OR: [{ contactId: { in: string[] } }, { contactId: null; OR: Match[] }] } => ({
  OR: [{ contactId: { in: toIds(contacts) } }, { contactId: null, OR: matches }],
})

export const whereShowingOfPerson = (actor: Actor, person: Person): Prisma.ShowingWhereInput => ({
  agentId: whereOwnedBy(actor),
  ...whereBelongsToPerson<Prisma.ShowingWhereInput>(
    person,
    { clientPhone: { in: person.phones } },
    { clientEmail: { in: person.emails, mode: 'insensitive' } }
  ),
})

/**
 * Finds notices and fallback emails by the cause in their key, such as "text:new-text:<id>:..." or
 * "email:showing:<id>:...".
 */
export async function findSendsCausedBy(tx: Tx, causes: string[]): Promise<string[]> {
  if (causes.length === 0) return []
  const found = await tx.$queryRaw<{ id: string }[]>`
    select id from "Send" where split_part(key, ':', 3) = any(${causes})`
  return [...toIds(found), ...(await findSendsCausedBy(tx, toIds(found)))]
}

async function findTexts(tx: Tx, actor: Actor, person: Person): Promise<Message[]> {
  const phone = { in: person.phones }
  const threads = await tx.thread.findMany({ where: { phone } })
  // A notice to an agent's own phone belongs to the brokerage, not to the contact.
  const staff = await tx.user.findMany({ where: { phone } })
  const notToStaff = {
    purpose: 'notice',
    to: { in: dropBlanksAndRepeats(staff.map((u) => u.phone)) },
  } as const
  return tx.message.findMany({
    where: {
      AND: whereOwnOrShared(actor),
      ...whereBelongsToPerson<Prisma.MessageWhereInput>(
        person,
        { threadId: { in: toIds(threads) } },
        { to: phone, purpose: { not: 'inbound' }, NOT: notToStaff }
      ),
    },
    orderBy: [{ at: 'asc' }, { id: 'asc' }],
  })
}

async function findEmailIds(tx: Tx, actor: Actor, emails: string[]): Promise<string[]> {
  const owner = whereOwnedBy(actor) ?? null
  const found = await tx.$queryRaw<{ id: string }[]>`
    select id from "Email" join "Send" using (id)
    where lower("to") = any(${emails}) and lower("to") not in (select email from "User")
      and (${owner}::text is null or "ownerId" = ${owner})`
  return toIds(found)
}

async function findBulkRecipients(tx: Tx, actor: Actor, person: Person): Promise<BulkRecipient[]> {
  const { contacts, phones, sharers } = person
  return tx.bulkRecipient.findMany({
    where: {
      bulkText: { agentId: whereOwnedBy(actor) },
      OR: [
        { contactId: { in: toIds(contacts) } },
        { phone: { in: phones }, contactId: { notIn: toIds(sharers) } },
      ],
    },
  })
}

export async function findPersonRecords(
  tx: Tx,
  actor: Actor,
  person: Person
): Promise<PersonRecords> {
  const agentId = whereOwnedBy(actor)
  const phone = { in: person.phones }
  const email = { in: person.emails, mode: 'insensitive' } as const
  const reachable = whereBelongsToPerson<{ phone?: typeof phone; email?: typeof email }>(
    person,
    { phone },
    { email }
  )

  const showings = await tx.showing.findMany({
    where: whereShowingOfPerson(actor, person),
    orderBy: { startsAt: 'asc' },
  })
  const texts = await findTexts(tx, actor, person)
  const caused = await findSendsCausedBy(tx, toIds([...showings, ...texts]))
  const mailIds = [...caused, ...(await findEmailIds(tx, actor, person.emails))]
  const own = new Set(toIds(texts))
  const invited = person.emails.map((email) => ({ attendees: { array_contains: [{ email }] } }))
  const reportsToThem = { OR: [{ weeklyPhone: phone }, { weeklyEmail: email }] }

  return {
    ...person,
    showings,
    texts,
    notices: await tx.message.findMany({
      where: { id: { in: caused.filter((id) => !own.has(id)) } },
      orderBy: { at: 'asc' },
    }),
    mail: await tx.email.findMany({ where: { id: { in: mailIds } } }),
    signIns: await tx.signIn.findMany({
      where: { openHouse: { property: { agentId } }, ...reachable },
    }),
    followUps: await tx.followUp.findMany({ where: { agentId, ...reachable } }),
    bulkRecipients: await findBulkRecipients(tx, actor, person),
    meetings: await tx.calendarEvent.findMany({ where: { agentId, OR: invited } }),
    properties: await tx.property.findMany({
      where: { agentId, OR: [{ sellerPhone: phone }, { sellerReport: reportsToThem }] },
      include: { sellerReport: true },
    }),
  }
}
