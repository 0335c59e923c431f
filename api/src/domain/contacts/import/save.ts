import { randomUUID } from 'node:crypto'

import { db, lock, type Tx } from 'src/lib/db'

import { type ContactDetails, detailsOf, fillBlanks } from '../contacts'
import { nameThreads } from '../editing'

import { Directory } from './directory'
import { keptApart, leftOut } from './merge'
import { atLine, type ContactFile } from './read'

interface PlannedContact extends ContactDetails {
  id: string
  outcome: 'added' | 'updated' | 'unchanged'
}

export const countOf = ({ contacts }: ImportPlan, outcome: PlannedContact['outcome']): number =>
  contacts.filter((contact) => contact.outcome === outcome).length

export interface ImportPlan {
  contacts: PlannedContact[]
  warnings: string[]
}

/**
 * Works out what an import would change. An existing contact only has its blank fields filled in.
 */
export async function planImport(tx: Tx, agentId: string, file: ContactFile): Promise<ImportPlan> {
  const index = new Directory<PlannedContact>()
  for (const contact of await tx.contact.findMany({ where: { agentId } })) {
    index.add({ ...detailsOf(contact), id: contact.id, outcome: 'unchanged' })
  }

  const warnings = [...file.warnings]
  const contacts = new Set<PlannedContact>()
  for (const imported of file.contacts) {
    const known = index.find(imported)
    if (!known) {
      const [other] = index.sharers(imported)
      if (other)
        warnings.push(atLine(imported.line, keptApart(imported, other, 'already a contact')))
      contacts.add({ ...detailsOf(imported), id: randomUUID(), outcome: 'added' })
      continue
    }
    const filled = fillBlanks(known, imported)
    if (JSON.stringify(filled) !== JSON.stringify(detailsOf(known))) known.outcome = 'updated'
    contacts.add(Object.assign(known, filled))
    warnings.push(...leftOut(known, imported).map((problem) => atLine(imported.line, problem)))
  }
  return { contacts: [...contacts], warnings }
}

/** Saves an import in one transaction. It is safe to repeat and does not change consent. */
export const saveImport = (agentId: string, file: ContactFile): Promise<ImportPlan> =>
  db.$transaction(async (tx) => {
    await lock(tx, `contact-import:${agentId}`)
    const plan = await planImport(tx, agentId, file)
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
    await nameThreads(tx, agentId)
    return plan
  })
