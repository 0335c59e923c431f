// This file removes a person's name, phone and email from text that is otherwise kept.
import { Prisma } from '@prisma/client'

import { formatFullName } from 'src/domain/contacts'
import { type Actor, whereOwnedBy } from 'src/lib/actor'
import type { Tx } from 'src/lib/db'

import { type PersonRecords, toIds, dropBlanksAndRepeats } from './findPersonRecords'
import { ERASED } from './redactRecords'

const escapePattern = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&')

/** Matches the number with any punctuation, with or without the country code. */
const toPhonePattern = (phone: string): string =>
  String.raw`(\+\d{1,3}[ .-]*|1)?\(?` + [...phone.slice(-10).replace('+', '')].join('[ ().-]*')

const toWholeWordPattern = (patterns: string[]): string | null =>
  patterns.length > 0 ? `(?<![[:alnum:]])(${patterns.join('|')})(?![[:alnum:]])` : null

export async function removeMentions(tx: Tx, actor: Actor, records: PersonRecords): Promise<void> {
  const { contacts, showings, signIns, phones, emails, meetings } = records
  const names = dropBlanksAndRepeats([
    ...contacts.map(formatFullName),
    ...showings.map(({ clientName }) => clientName),
    ...signIns.map(({ name }) => name),
  ])
  const contactDetails = [...phones.map(toPhonePattern), ...emails.map(escapePattern)]
  // One word of a name could be anyone's, so it is removed only from records about this person.
  const strictPattern = toWholeWordPattern([
    ...contactDetails,
    ...names.filter((name) => name.includes(' ')).map(escapePattern),
  ])
  const words = names.flatMap((name) => name.split(' ')).filter((word) => word.length > 1)
  const loosePattern = toWholeWordPattern([
    ...contactDetails,
    ...[...names, ...words].map(escapePattern),
  ])

  async function scrub(
    table: string,
    columns: string[],
    pattern: string | null,
    where = Prisma.sql`true`
  ): Promise<void> {
    for (const column of pattern ? columns.map((name) => Prisma.raw(`"${name}"`)) : []) {
      await tx.$executeRaw`
        update ${Prisma.raw(table)} set ${column} = regexp_replace(${column}, ${pattern}, ${ERASED}, 'gi')
        where ${where} and ${column} ~* ${pattern}`
    }
  }
  const owner = whereOwnedBy(actor) ?? null
  const ownedBy = (column: string): Prisma.Sql =>
    Prisma.sql`(${owner}::text is null or ${Prisma.raw(column)} = ${owner})`
  const attended = toIds(meetings)
  const attendedSubjects = Prisma.sql`split_part(meeting, ':', 2) = any(${attended})`
  const notes = Prisma.sql`source = 'agent' and phone = any(${phones}) and ${ownedBy('"byUserId"')}`
  const listed = Prisma.sql`value = any(${[...phones, ...emails]}) and ${ownedBy('"byUserId"')}`

  await scrub('"CalendarEvent"', ['title', 'location'], strictPattern, ownedBy('"agentId"'))
  await scrub('"CalendarEvent"', ['title'], loosePattern, Prisma.sql`id = any(${attended})`)
  await scrub('"FollowUp"', ['meetingTitle'], strictPattern, ownedBy('"agentId"'))
  await scrub('"FollowUp"', ['meetingTitle'], loosePattern, attendedSubjects)
  await scrub('"AttentionItem"', ['title', 'cause'], strictPattern, ownedBy('"ownerId"'))
  await scrub('"ConsentEvent"', ['wording'], loosePattern, notes)
  await scrub('"Suppression"', ['note'], loosePattern, listed)

  // Errors can quote anything. Only admins see them, so only an admin's erasure changes them.
  if (owner) return
  await scrub('"Fault"', ['summary'], strictPattern)
  await scrub('"Incident"', ['title', 'detail'], strictPattern)
  await scrub('graphile_worker._private_jobs', ['last_error'], strictPattern)
}
