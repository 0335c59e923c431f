import type { Contact as ContactRow, Prisma } from '@prisma/client'
import type {
  ContactRelationResolvers,
  MutationResolvers,
  QuerycontactCountArgs,
  QueryResolvers,
} from 'types/graphql'
import { z } from 'zod'

import { type ConsentState, findTextBlock, loadConsentState } from 'src/domain/consent/api'
import {
  addContact,
  CONTACT_NAME_ORDER,
  deleteContactById,
  editContact,
  formatContactName,
  loadContactTimeline,
  MAX_CONTACT_NAME_LENGTH,
  recordConsentByAgent,
  requireContact,
  TIMELINE_SOURCES,
  whereContactMatches,
  whereOwnOrShared,
} from 'src/domain/contacts/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { type Complete, optionalAgentName } from 'src/http/graphql/resolvers'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { phone } from 'src/lib/phone'
import { email, line, optional, validate } from 'src/lib/validation'

const contactInput = z.object({
  firstName: optional(line(MAX_CONTACT_NAME_LENGTH)),
  lastName: optional(line(MAX_CONTACT_NAME_LENGTH)),
  email: optional(email()),
  phone: optional(phone()),
})

const whereContactsMatch = ({ search, mine }: QuerycontactCountArgs): Prisma.ContactWhereInput => ({
  ...(mine ? { agentId: getCurrentActor().id } : whereOwnOrShared(getCurrentActor())),
  ...whereContactMatches(validate(optional(line(200)), search, 'search')),
})

export const contacts: QueryResolvers['contacts'] = (args) =>
  paginate(args, (window) =>
    db.contact.findMany({ where: whereContactsMatch(args), orderBy: CONTACT_NAME_ORDER, ...window })
  )

export const contactCount: QueryResolvers['contactCount'] = (args) =>
  db.contact.count({ where: whereContactsMatch(args) })

export const contact: QueryResolvers['contact'] = ({ id }) =>
  requireContact(db, getCurrentActor(), id)

export const contactTimeline: QueryResolvers['contactTimeline'] = async (args) => {
  const page = await loadContactTimeline(TIMELINE_SOURCES, {
    ...args,
    actor: getCurrentActor(),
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
  return addContact(
    getCurrentActor(),
    { firstName, lastName, email, phone },
    Boolean(input.smsConsent)
  )
}

export const updateContact: MutationResolvers['updateContact'] = async (args) => {
  const existing = await contact(args)
  // An imported number from a country that cannot be texted must not block other edits.
  const schema =
    args.input.phone === existing.phone ? contactInput.omit({ phone: true }) : contactInput
  return editContact(existing, validate(schema, args.input))
}

export const deleteContact: MutationResolvers['deleteContact'] = async ({ id }) => {
  await deleteContactById(getCurrentActor(), id)
  return true
}

export const recordContactConsent: MutationResolvers['recordContactConsent'] = (args) => {
  const note = validate(optional(line(500)), args.note, 'note')
  return recordConsentByAgent(getCurrentActor(), args.id, { agreed: args.agreed, note })
}

const loadContactConsent = async ({ phone }: ContactRow): Promise<ConsentState> =>
  phone ? loadConsentState(db, phone) : 'none'

export const Contact: Complete<ContactRelationResolvers> = {
  name: (_args, { root }) => formatContactName(root),
  consent: (_args, { root }) => loadContactConsent(root),
  smsConsent: async (_args, { root }) => (await loadContactConsent(root)) === 'granted',
  obstacle: async (_args, { root: { phone, email } }) => {
    return phone
      ? ((await findTextBlock(db, { phone, email }, 'bulk'))?.reason ?? null)
      : 'They have no phone number.'
  },
  agentName: optionalAgentName,
}
