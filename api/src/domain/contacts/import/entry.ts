export interface OfferedPhone {
  value: string
  /** Holds the file's own label, such as "Mobile", "Business Fax" or "CELL,VOICE". */
  label: string
}

/** Holds one row or card as it appears in the file. */
export interface Entry {
  line: number
  firstName?: string
  lastName?: string
  fullName?: string
  /** The preferred address comes first. */
  emails: string[]
  phones: OfferedPhone[]
  /** Says why the entry cannot be trusted. */
  problem?: string
}

export interface Source {
  entries: AsyncIterable<Entry> | Iterable<Entry>
  /** Returns warnings about the whole file. They are complete once the entries have been read. */
  warnings(): string[]
}
