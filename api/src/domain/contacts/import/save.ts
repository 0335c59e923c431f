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
  const directory = new Directory<PlannedContact>()
  for (const contact of await tx.contact.findMany({ where: { agentId } })) {
    directory.add({ ...detailsOf(contact), id: contact.id, outcome: 'unchanged' })
  }

  const warnings = [...file.warnings]
  const contacts = new Set<PlannedContact>()
  for (const offered of file.contacts) {
    const known = directory.find(offered)
    if (!known) {
      const [other] = directory.sharers(offered)
      if (other) warnings.push(atLine(offered.line, keptApart(offered, other, 'already a contact')))
      contacts.add({ ...detailsOf(offered), id: randomUUID(), outcome: 'added' })
      continue
    }
    const filled = fillBlanks(known, offered)
    if (JSON.stringify(filled) !== JSON.stringify(detailsOf(known))) known.outcome = 'updated'
    contacts.add(Object.assign(known, filled))
    warnings.push(...leftOut(known, offered).map((problem) => atLine(offered.line, problem)))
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
