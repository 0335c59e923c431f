import type { Contact as ContactRow, Prisma } from '@prisma/client'
import type {
  ContactRelationResolvers,
  MutationResolvers,
  QueryResolvers,
  QuerycontactCountArgs,
} from 'types/graphql'
import { z } from 'zod'

import { contactName, MAX_NAME } from 'src/domain/contacts/contacts'
import { deleteContact as deleteContactById } from 'src/domain/contacts/deleteContact'
import { addContact, editContact, recordConsentByHand } from 'src/domain/contacts/editing'
import { BY_NAME, findContact, matching, visibleTo } from 'src/domain/contacts/search'
import { timelineOf } from 'src/domain/contacts/timeline'
import { TIMELINE_SOURCES } from 'src/domain/contacts/timelineSources'
import { type Consent, consentOf } from 'src/domain/messaging/consent'
import { barTo } from 'src/domain/messaging/eligibility'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { phone } from 'src/lib/phone'
import { email, line, optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { type Complete, optionalAgentName } from 'src/server/resolvers'

const contactInput = z.object({
  firstName: optional(line(MAX_NAME)),
  lastName: optional(line(MAX_NAME)),
  email: optional(email()),
  phone: optional(phone()),
})

const whereContactsMatch = ({ search, mine }: QuerycontactCountArgs): Prisma.ContactWhereInput => ({
  ...(mine ? { agentId: actor().id } : visibleTo(actor())),
  ...matching(validate(optional(line(200)), search, 'search')),
})

export const contacts: QueryResolvers['contacts'] = (args) =>
  paginate(args, (window) =>
    db.contact.findMany({ where: whereContactsMatch(args), orderBy: BY_NAME, ...window })
  )

export const contactCount: QueryResolvers['contactCount'] = (args) =>
  db.contact.count({ where: whereContactsMatch(args) })

export const contact: QueryResolvers['contact'] = ({ id }) => findContact(db, actor(), id)

export const contactTimeline: QueryResolvers['contactTimeline'] = async (args) => {
  const page = await timelineOf(TIMELINE_SOURCES, {
    ...args,
    actor: actor(),
    contact: await contact(args),
  })
  return {
    ...page,
    nodes: page.nodes.map((entry) => ({ ...entry, message: entry.message ?? null })),
  }
}

export const createContact: MutationResolvers['createContact'] = ({ input }) => {
  const {
    firstName = null,
    lastName = null,
    email = null,
    phone = null,
  } = validate(contactInput, input)
  return addContact(actor(), { firstName, lastName, email, phone }, Boolean(input.smsConsent))
}

export const updateContact: MutationResolvers['updateContact'] = async (args) => {
  const existing = await contact(args)
  // An imported number from a country that cannot be texted must not block other edits.
  const schema =
    args.input.phone === existing.phone ? contactInput.omit({ phone: true }) : contactInput
  return editContact(existing, validate(schema, args.input))
}

export const deleteContact: MutationResolvers['deleteContact'] = async ({ id }) => {
  await deleteContactById(actor(), id)
  return true
}

export const recordContactConsent: MutationResolvers['recordContactConsent'] = (args) => {
  const note = validate(optional(line(500)), args.note, 'note')
  return recordConsentByHand(actor(), args.id, { agreed: args.agreed, note })
}

const loadContactConsent = async ({ phone }: ContactRow): Promise<Consent> =>
  phone ? consentOf(db, phone) : 'none'

export const Contact: Complete<ContactRelationResolvers> = {
  name: (_args, { root }) => contactName(root),
  consent: (_args, { root }) => loadContactConsent(root),
  smsConsent: async (_args, { root }) => (await loadContactConsent(root)) === 'granted',
  obstacle: async (_args, { root: { phone, email } }) => {
    return phone
      ? ((await barTo(db, { phone, email }, 'bulk'))?.reason ?? null)
      : 'They have no phone number.'
  },
  agentName: optionalAgentName,
}
