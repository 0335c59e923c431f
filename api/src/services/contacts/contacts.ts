import type { Contact as ContactRow, Prisma } from '@prisma/client'
import { z } from 'zod'

import { contactName, MAX_NAME } from 'src/domain/contacts/contacts'
import { addContact, editContact, recordConsentByHand } from 'src/domain/contacts/editing'
import { BY_NAME, findContact, matching, visibleTo } from 'src/domain/contacts/search'
import { type TimelineEntry, timelineOf } from 'src/domain/contacts/timeline'
import { TIMELINE_SOURCES } from 'src/domain/contacts/timelineSources'
import { type Consent, consentOf } from 'src/domain/messaging/consent'
import { barTo } from 'src/domain/messaging/eligibility'
import { db } from 'src/lib/db'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import { phone } from 'src/lib/phone'
import { email, line, optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { agentName, type Parent } from 'src/server/resolvers'

type Filter = { search?: string | null; mine?: boolean | null }
type Input = { phone?: string | null; smsConsent?: boolean | null }

const details = z.object({
  firstName: optional(line(MAX_NAME)),
  lastName: optional(line(MAX_NAME)),
  email: optional(email()),
  phone: optional(phone()),
})

const chosenBy = ({ search, mine }: Filter): Prisma.ContactWhereInput => ({
  ...(mine ? { agentId: actor().id } : visibleTo(actor())),
  ...matching(validate(optional(line(200)), search, 'search')),
})

export const contacts = (args: Filter & PageArgs): Promise<Page<ContactRow>> =>
  paginate(args, (window) =>
    db.contact.findMany({ where: chosenBy(args), orderBy: BY_NAME, ...window })
  )

export const contactCount = (args: Filter): Promise<number> =>
  db.contact.count({ where: chosenBy(args) })

export const contact = ({ id }: { id: string }): Promise<ContactRow> => findContact(db, actor(), id)

export const contactTimeline = async (
  args: { id: string } & PageArgs
): Promise<Page<TimelineEntry>> =>
  timelineOf(TIMELINE_SOURCES, { ...args, actor: actor(), contact: await contact(args) })

export function createContact({ input }: { input: Input }): Promise<ContactRow> {
  const { firstName = null, lastName = null, email = null, phone = null } = validate(details, input)
  return addContact(actor(), { firstName, lastName, email, phone }, Boolean(input.smsConsent))
}

export async function updateContact(args: { id: string; input: Input }): Promise<ContactRow> {
  const known = await contact(args)
  // An imported number from a country that cannot be texted must not block other edits.
  const schema = args.input.phone === known.phone ? details.omit({ phone: true }) : details
  return editContact(known, validate(schema, args.input))
}

export async function deleteContact(args: { id: string }): Promise<boolean> {
  await db.contact.deleteMany({ where: { id: (await contact(args)).id } })
  return true
}

export function recordContactConsent(args: {
  id: string
  agreed: boolean
  note?: string | null
}): Promise<ContactRow> {
  const note = validate(optional(line(500)), args.note, 'note')
  return recordConsentByHand(actor(), args.id, { agreed: args.agreed, note })
}

type Root = Parent<ContactRow>

const consent = async (_: unknown, { root }: Root): Promise<Consent> =>
  root.phone ? consentOf(db, root.phone) : 'none'

export const Contact = {
  name: (_: unknown, { root }: Root): string => contactName(root),
  consent,
  smsConsent: async (_: unknown, of: Root): Promise<boolean> =>
    (await consent(_, of)) === 'granted',
  async obstacle(_: unknown, { root: { phone, email } }: Root): Promise<string | undefined> {
    return phone
      ? (await barTo(db, { phone, email }, 'bulk'))?.reason
      : 'They have no phone number.'
  },
  agentName: (_: unknown, { root: { agentId } }: Root): Promise<string> | null =>
    agentId ? agentName(_, { root: { agentId } }) : null,
}
