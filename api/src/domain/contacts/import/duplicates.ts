import { formatPhone } from 'src/lib/phone'

import { type ContactDetails, fillBlankDetails, formatContactName, isSamePerson } from '../contacts'
import { formatFullName } from '../names'

import type { ImportedContact } from './validateContact'

/**
 * Once this many people share a number, only an identical name matches. That keeps lookups fast.
 */
const MAX_PEOPLE_PER_KEY = 25

function toIndexKeys(person: ContactDetails): string[] {
  const values = [person.phone, person.email].filter((value) => value !== null)
  const name = formatFullName(person).toLowerCase()
  return [...values.map((value) => `${value} ${name}`), ...values]
}

/** Indexes people by phone and email. */
export class ContactIndex<Person extends ContactDetails> {
  private readonly byKey = new Map<string, Set<Person>>()

  /** Indexes a person under their own details, or under other details known to be theirs. */
  add(person: Person, details: ContactDetails = person): void {
    for (const key of toIndexKeys(details)) {
      const people = this.byKey.get(key) ?? new Set()
      if (people.size < MAX_PEOPLE_PER_KEY) this.byKey.set(key, people.add(person))
    }
  }

  /** Returns the people with the same phone or email, with identical names first. */
  findByPhoneOrEmail(person: ContactDetails): Person[] {
    return [...new Set(toIndexKeys(person).flatMap((key) => [...(this.byKey.get(key) ?? [])]))]
  }

  findSamePerson(person: ContactDetails): Person | undefined {
    return this.findByPhoneOrEmail(person).find((other) => isSamePerson(other, person))
  }
}

type ReportLineProblem = (line: number, problem: string) => void

/**
 * Returns a warning for each value that a merge drops. A contact has only one phone and one email.
 */
export function describeDroppedValues(kept: ContactDetails, other: ContactDetails): string[] {
  const { phone, email } = other
  return [
    ...(phone && phone !== kept.phone ? [formatPhone(phone)] : []),
    ...(email && email !== kept.email ? [email] : []),
  ].map(
    (value) => `${formatContactName(kept)} has another phone or email, so ${value} was left out.`
  )
}

export const describeSharedPhoneOrEmail = (
  person: ContactDetails,
  other: ContactDetails,
  where: string
): string =>
  `${formatContactName(person)} has the same ${person.phone && person.phone === other.phone ? 'phone' : 'email'} as ${formatContactName(other)} (${where}). Both are kept, as different people.`

function mergeContact(
  kept: ImportedContact,
  duplicate: ImportedContact,
  report: ReportLineProblem
): void {
  const before = { ...kept }
  Object.assign(kept, fillBlankDetails(kept, duplicate))
  if (duplicate.isMobile && !kept.isMobile) {
    Object.assign(kept, { phone: duplicate.phone, isMobile: true })
  }
  for (const problem of [
    ...describeDroppedValues(kept, before),
    ...describeDroppedValues(kept, duplicate),
  ]) {
    report(duplicate.line, problem)
  }
}

/** Returns one contact per person, in order of first appearance. */
export function mergeDuplicateContacts(
  candidates: ImportedContact[],
  report: ReportLineProblem
): ImportedContact[] {
  const index = new ContactIndex<ImportedContact>()
  const people = new Set<ImportedContact>()

  for (const candidate of candidates) {
    const matches = index.findByPhoneOrEmail(candidate).filter((other) => people.has(other))
    // One row can link two earlier ones, the first by its phone and the second by its email.
    const [kept, ...linked] = matches.filter((other) => isSamePerson(other, candidate))
    if (!kept) {
      const [other] = matches
      if (other)
        report(candidate.line, describeSharedPhoneOrEmail(candidate, other, `line ${other.line}`))
      people.add(candidate)
      index.add(candidate)
      continue
    }
    for (const other of [...linked, candidate]) {
      if (other !== candidate && !isSamePerson(kept, other)) continue
      mergeContact(kept, other, report)
      index.add(kept, other)
      people.delete(other)
    }
    index.add(kept)
  }
  return [...people]
}
