import fs from 'node:fs'

import type { User } from '@prisma/client'
import { detailsOf } from 'api/src/domain/contacts/contacts'
import {
  type ContactFile,
  fileTooLarge,
  MAX_FILE_BYTES,
  readContacts,
} from 'api/src/domain/contacts/import/read'

import { checkInputFile, type Options, printReport, withPorchlight } from './lib/runtime'

function readFile(path: string): Buffer {
  if (fs.statSync(path).size > MAX_FILE_BYTES) throw fileTooLarge()
  return fs.readFileSync(path)
}

/** Returns the first admin if no address is given. */
async function findAgent(email?: string): Promise<User> {
  const { db } = await import('api/src/lib/db')
  const agent = await db.user.findFirst({
    where: { deactivatedAt: null, ...(email ? { email } : { role: 'admin' }) },
    orderBy: { createdAt: 'asc' },
  })
  if (agent) return agent
  throw new Error(email ? `No active agent has the address ${email}.` : 'Create an admin first.')
}

async function saveContacts(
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

export default async function importContacts(options: Options<'importContacts'>): Promise<void> {
  checkInputFile(options)
  const email = options.agent?.trim().toLowerCase()

  const file = await readContacts(readFile(options.file))
  const isUsable = file.contacts.length > 0
  const { outcome, warnings } =
    options['dry-run'] || !isUsable
      ? { outcome: 'Nothing was saved.', warnings: file.warnings }
      : await withPorchlight(() => saveContacts(file, email), 'importContacts')

  printReport(options, { contacts: file.contacts.map(detailsOf), warnings }, [
    ...warnings,
    `Contacts read: ${file.contacts.length}. Duplicates merged: ${file.merged}. Skipped: ${file.skipped}.`,
    outcome,
  ])
  if (!isUsable) throw new Error('The file has no contact with a usable phone number or email.')
}
