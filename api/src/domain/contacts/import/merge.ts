import { formatPhone } from 'src/lib/phone'

import { type ContactDetails, contactName, fillBlanks, isSamePerson } from '../contacts'

import type { Candidate } from './clean'
import { Directory } from './directory'

export type Report = (line: number, problem: string) => void

/**
 * Returns a warning for each value that a merge drops. A contact has only one phone and one email.
 */
export function leftOut(kept: ContactDetails, other: ContactDetails): string[] {
  const { phone, email } = other
  return [
    ...(phone && phone !== kept.phone ? [formatPhone(phone)] : []),
    ...(email && email !== kept.email ? [email] : []),
  ].map((value) => `${contactName(kept)} has another phone or email, so ${value} was left out.`)
}

export const keptApart = (person: ContactDetails, other: ContactDetails, where: string): string =>
  `${contactName(person)} has the same ${person.phone && person.phone === other.phone ? 'phone' : 'email'} as ${contactName(other)} (${where}). Both are kept, as different people.`

function absorb(kept: Candidate, duplicate: Candidate, report: Report): void {
  const before = { ...kept }
  Object.assign(kept, fillBlanks(kept, duplicate))
  if (duplicate.isMobile && !kept.isMobile) {
    Object.assign(kept, { phone: duplicate.phone, isMobile: true })
  }
  for (const problem of [...leftOut(kept, before), ...leftOut(kept, duplicate)]) {
    report(duplicate.line, problem)
  }
}

/** Returns one contact per person, in order of first appearance. */
export function mergeDuplicates(candidates: Candidate[], report: Report): Candidate[] {
  const index = new Directory<Candidate>()
  const people = new Set<Candidate>()

  for (const candidate of candidates) {
    const matches = index.sharers(candidate).filter((other) => people.has(other))
    // One row can link two earlier ones, the first by its phone and the second by its email.
    const [kept, ...linked] = matches.filter((other) => isSamePerson(other, candidate))
    if (!kept) {
      const [other] = matches
      if (other) report(candidate.line, keptApart(candidate, other, `line ${other.line}`))
      people.add(candidate)
      index.add(candidate)
      continue
    }
    for (const other of [...linked, candidate]) {
      if (other !== candidate && !isSamePerson(kept, other)) continue
      absorb(kept, other, report)
      index.add(kept, other)
      people.delete(other)
    }
    index.add(kept)
  }
  return [...people]
}
