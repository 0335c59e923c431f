import { randomUUID } from 'node:crypto'

import { db, takeLock, type Tx } from 'src/lib/db'

import { type ContactDetails, fillBlankDetails, pickContactDetails } from '../contacts'
import { linkThreadsToContacts } from '../editContact'

import { ContactIndex, describeDroppedValues, describeSharedPhoneOrEmail } from './duplicates'
import { type ContactFile, formatLineWarning } from './readContactFile'

interface PlannedContact extends ContactDetails {
  id: string
  outcome: 'added' | 'updated' | 'unchanged'
}

export const countImportOutcome = (
  { contacts }: ContactImportPlan,
  outcome: PlannedContact['outcome']
): number => contacts.filter((contact) => contact.outcome === outcome).length

interface ContactImportPlan {
  contacts: PlannedContact[]
  warnings: string[]
}

/**
 * Works out what an import would change. An existing contact only has its blank fields filled in.
 */
export async function planContactImport(
  tx: Tx,
  agentId: string,
  file: ContactFile
): Promise<ContactImportPlan> {
  const index = new ContactIndex<PlannedContact>()
  for (const contact of await tx.contact.findMany({ where: { agentId } })) {
    index.add({ ...pickContactDetails(contact), id: contact.id, outcome: 'unchanged' })
  }

  const warnings = [...file.warnings]
  const contacts = new Set<PlannedContact>()
  for (const imported of file.contacts) {
    const known = index.findSamePerson(imported)
    if (!known) {
      const [other] = index.findByPhoneOrEmail(imported)
      if (other)
        warnings.push(
          formatLineWarning(
            imported.line,
            describeSharedPhoneOrEmail(imported, other, 'already a contact')
          )
        )
      contacts.add({ ...pickContactDetails(imported), id: randomUUID(), outcome: 'added' })
      continue
    }
    const filled = fillBlankDetails(known, imported)
    if (JSON.stringify(filled) !== JSON.stringify(pickContactDetails(known)))
      known.outcome = 'updated'
    contacts.add(Object.assign(known, filled))
    warnings.push(
      ...describeDroppedValues(known, imported).map((problem) =>
        formatLineWarning(imported.line, problem)
      )
    )
  }
  return { contacts: [...contacts], warnings }
}

/** Saves an import in one transaction. It is safe to repeat and does not change consent. */
export const saveContactImport = (agentId: string, file: ContactFile): Promise<ContactImportPlan> =>
  db.$transaction(async (tx) => {
    await takeLock(tx, `contact-import:${agentId}`)
    const plan = await planContactImport(tx, agentId, file)
    const changed = plan.contacts.filter(({ outcome }) => outcome !== 'unchanged')
    await tx.$executeRaw`
      insert into "Contact" as old (id, "agentId", "firstName", "lastName", email, phone, "createdAt")
      select id, ${agentId}, "firstName", "lastName", email, phone, ${new Date()}
      from json_to_recordset(${JSON.stringify(changed)}::json)
        as row(id text, "firstName" text, "lastName" text, email text, phone text)
      on conflict (id) do update set
        "firstName" = coalesce(old."firstName", excluded."firstName"),
        "lastName" = coalesce(old."lastName", excluded."lastName"),
        email = coalesce(old.email, excluded.email),
        phone = coalesce(old.phone, excluded.phone)`
    await linkThreadsToContacts(tx, agentId)
    return plan
  })
