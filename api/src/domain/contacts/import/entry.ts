export interface OfferedPhone {
  value: string
  /** Whatever the file calls it: "Mobile", "Business Fax", "CELL,VOICE". */
  label: string
}

/** One row or card, as the file spells it. */
export interface Entry {
  line: number
  firstName?: string
  lastName?: string
  fullName?: string
  /** The preferred one first. */
  emails: string[]
  phones: OfferedPhone[]
  /** Why it cannot be trusted. */
  problem?: string
}

export interface Source {
  entries: AsyncIterable<Entry> | Iterable<Entry>
  /** About the file as a whole. Complete once the entries have been read. */
  warnings(): string[]
}
