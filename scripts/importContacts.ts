import fs from 'node:fs'

import type { User } from '@prisma/client'

import {
  type ContactFile,
  contactFileTooLarge,
  countImportOutcome,
  MAX_CONTACT_FILE_BYTES,
  pickContactDetails,
  readContactFile,
  saveContactImport,
} from 'api/src/domain/contacts/api'
import { db } from 'api/src/lib/db'

import { checkInputFile, type Options, printReport, withPorchlight } from './lib/runtime'

function readFile(path: string): Buffer {
  if (fs.statSync(path).size > MAX_CONTACT_FILE_BYTES) throw contactFileTooLarge()
  return fs.readFileSync(path)
}

/** Returns the first admin if no address is given. */
async function findAgent(email?: string): Promise<User> {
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
  const agent = await findAgent(email)
  const plan = await saveContactImport(agent.id, file)
  const counts = (['added', 'updated', 'unchanged'] as const).map(
    (outcome) => `${countImportOutcome(plan, outcome)} ${outcome}`
  )
  return { outcome: `Saved for ${agent.email}: ${counts.join(', ')}.`, warnings: plan.warnings }
}

export default async function importContacts(options: Options<'importContacts'>): Promise<void> {
  checkInputFile(options)
  const email = options.agent?.trim().toLowerCase()

  const file = await readContactFile(readFile(options.file))
  const isUsable = file.contacts.length > 0
  const { outcome, warnings } =
    options['dry-run'] || !isUsable
      ? { outcome: 'Nothing was saved.', warnings: file.warnings }
      : await withPorchlight(() => saveContacts(file, email), 'importContacts')

  printReport(options, { contacts: file.contacts.map(pickContactDetails), warnings }, [
    ...warnings,
    `Contacts read: ${file.contacts.length}. Duplicates merged: ${file.merged}. Skipped: ${file.skipped}.`,
    outcome,
  ])
  if (!isUsable) throw new Error('The file has no contact with a usable phone number or email.')
}
