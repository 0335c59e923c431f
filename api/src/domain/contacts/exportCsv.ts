import {
  describeConsentChange,
  describeConsentSource,
  listConsentHistory,
  toConsentState,
} from 'src/domain/consent'
import type { Actor } from 'src/lib/actor'
import { db } from 'src/lib/db'

import { CONTACT_NAME_ORDER, whereOwnOrShared } from './findContacts'

type CsvBatches = AsyncGenerator<(string | null)[][]>

const BATCH_SIZE = 1000

export async function* streamContactRows(actor: Actor): CsvBatches {
  yield [['First Name', 'Last Name', 'Email', 'Phone', 'Text Consent', 'Added']]
  // The IDs are read first, so that an edit during the export neither repeats nor omits a contact.
  const all = await db.contact.findMany({
    where: whereOwnOrShared(actor),
    orderBy: CONTACT_NAME_ORDER,
    select: { id: true },
  })
  for (let start = 0; start < all.length; start += BATCH_SIZE) {
    const ids = all.slice(start, start + BATCH_SIZE).map(({ id }) => id)
    const contacts = await db.contact.findMany({
      where: { id: { in: ids } },
      orderBy: CONTACT_NAME_ORDER,
    })
    const consentRows = await db.phoneStanding.findMany({
      where: { phone: { in: contacts.flatMap(({ phone }) => phone ?? []) } },
    })
    const byPhone = new Map(consentRows.map((row) => [row.phone, row]))
    yield contacts.map(({ firstName, lastName, email, phone, createdAt }) => [
      firstName,
      lastName,
      email,
      phone,
      toConsentState(byPhone.get(phone ?? '')),
      createdAt.toISOString(),
    ])
  }
}

export async function* streamConsentRows(actor: Actor): CsvBatches {
  yield [['Time', 'Phone', 'Name', 'Change', 'How', 'Wording', 'Network Address', 'Recorded By']]
  let after: string | undefined
  do {
    const records = await listConsentHistory(actor, {}, { take: BATCH_SIZE, after })
    yield records.map((record) => [
      record.at.toISOString(),
      record.phone,
      record.contactName,
      describeConsentChange(record),
      describeConsentSource(record),
      record.wording,
      record.address,
      record.recordedBy,
    ])
    after = records[BATCH_SIZE - 1]?.id
  } while (after)
}

/**
 * Formats rows as CSV. A cell that starts like a formula gets a leading apostrophe, and every cell
 * is quoted so that no spreadsheet splits it at a semicolon. Excel needs the byte-order mark to
 * read UTF-8.
 */
export async function* toCsvStream(batches: CsvBatches): AsyncGenerator<string> {
  const { stringify } = await import('csv-stringify/sync')
  yield '\ufeff'
  for await (const rows of batches) {
    yield stringify(rows, { quoted: true, escape_formulas: true, record_delimiter: 'windows' })
  }
}
