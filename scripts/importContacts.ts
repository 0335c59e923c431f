import fs from 'node:fs'

import type { User } from '@prisma/client'
import { detailsOf } from 'api/src/domain/contacts/contacts'
import {
  type ContactFile,
  fileTooLarge,
  MAX_FILE_BYTES,
  readContacts,
} from 'api/src/domain/contacts/import/read'

import { inputFile, report, script, textOption, withPorchlight } from './lib/runtime'

const USAGE =
  'Usage: yarn rw exec importContacts --file FILE [--agent EMAIL] [--dry-run] [--json] [--out FILE]'

function readFile(path: string): Buffer {
  if (fs.statSync(path).size > MAX_FILE_BYTES) throw fileTooLarge()
  return fs.readFileSync(path)
}

/** The first admin, when no address is given. */
async function findAgent(email?: string): Promise<User> {
  const { db } = await import('api/src/lib/db')
  const agent = await db.user.findFirst({
    where: { deactivatedAt: null, ...(email ? { email } : { role: 'admin' }) },
    orderBy: { createdAt: 'asc' },
  })
  if (agent) return agent
  throw new Error(email ? `No active agent has the address ${email}.` : 'Create an admin first.')
}

async function save(
  file: ContactFile,
  email?: string
): Promise<{ outcome: string; warnings: string[] }> {
  const { countOf, saveImport } = await import('api/src/domain/contacts/import/save')
  const agent = await findAgent(email)
  const plan = await saveImport(agent.id, file)
  const counts = (['added', 'updated', 'unchanged'] as const).map(
    (outcome) => `${countOf(plan, outcome)} ${outcome}`
  )
  return { outcome: `Saved for ${agent.email}: ${counts.join(', ')}.`, warnings: plan.warnings }
}

export default script(async (args) => {
  const path = inputFile(args, USAGE)
  const email = textOption(args, 'agent')?.trim().toLowerCase()

  const file = await readContacts(readFile(path))
  const isUsable = file.contacts.length > 0
  const { outcome, warnings } =
    args.dryRun || !isUsable
      ? { outcome: 'Nothing was saved.', warnings: file.warnings }
      : await withPorchlight(() => save(file, email), 'importContacts')

  report(args, { contacts: file.contacts.map(detailsOf), warnings }, [
    ...warnings,
    `Contacts read: ${file.contacts.length}. Duplicates merged: ${file.merged}. Skipped: ${file.skipped}.`,
    outcome,
  ])
  if (!isUsable) throw new Error('The file has no contact with a usable phone number or email.')
}, USAGE)
