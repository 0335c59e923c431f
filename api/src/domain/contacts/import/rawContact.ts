export interface RawPhone {
  value: string
  /** Holds the file's own label, such as "Mobile", "Business Fax" or "CELL,VOICE". */
  label: string
}

/** Holds one row or card as it appears in the file. */
export interface RawContact {
  line: number
  firstName?: string
  lastName?: string
  fullName?: string
  /** The preferred address comes first. */
  emails: string[]
  phones: RawPhone[]
  /** Says why the entry cannot be trusted. */
  problem?: string
}

export interface RawContactSource {
  entries: AsyncIterable<RawContact> | Iterable<RawContact>
  /** Returns warnings about the whole file. They are complete once the entries have been read. */
  warnings(): string[]
}

/**
 * Recognizes placeholders, such as "n/a", that stand where a phone number or address is missing.
 */
export const isEmptyOrPlaceholder = (value: string): boolean =>
  /^([-–—?.]*|#?n\/?a|none|null|unknown|\(?no value\)?)$/i.test(value.trim())

export const quoteCell = (value: string): string =>
  `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`
