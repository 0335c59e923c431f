import { type ContactDetails, isSamePerson } from '../contacts'
import { fullName } from '../names'

/**
 * Once this many people share a number, only an identical name matches. That keeps lookups fast.
 */
const COMPARED = 25

function keysOf(person: ContactDetails): string[] {
  const values = [person.phone, person.email].filter((value) => value !== null)
  const name = fullName(person).toLowerCase()
  return [...values.map((value) => `${value} ${name}`), ...values]
}

/** Indexes people by phone and email. */
export class Directory<Person extends ContactDetails> {
  private readonly byKey = new Map<string, Set<Person>>()

  /** Indexes a person under their own details, or under other details known to be theirs. */
  add(person: Person, details: ContactDetails = person): void {
    for (const key of keysOf(details)) {
      const people = this.byKey.get(key) ?? new Set()
      if (people.size < COMPARED) this.byKey.set(key, people.add(person))
    }
  }

  /** Returns the people with the same phone or email, with identical names first. */
  sharers(person: ContactDetails): Person[] {
    return [...new Set(keysOf(person).flatMap((key) => [...(this.byKey.get(key) ?? [])]))]
  }

  find(person: ContactDetails): Person | undefined {
    return this.sharers(person).find((other) => isSamePerson(other, person))
  }
}
