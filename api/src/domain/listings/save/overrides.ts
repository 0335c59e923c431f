import type { ListingFacts } from '../facts'

export const OVERRIDABLE_FIELDS = [
  'price',
  'status',
  'streetAddress',
  'city',
  'state',
  'postalCode',
  'isMalformed',
] as const

/** Holds an agent's values, which replace the feed's. They are stored in the `mends` column. */
export type ListingOverrides = Partial<Pick<ListingFacts, (typeof OVERRIDABLE_FIELDS)[number]>>

/** Drops an override once the feed sends a new value, so that it cannot hide a later price cut. */
export function keepValidOverrides(
  overrides: ListingOverrides,
  before: ListingFacts,
  after: ListingFacts
): ListingOverrides {
  const stillValid = OVERRIDABLE_FIELDS.filter(
    (field) => field in overrides && (after[field] === null || after[field] === before[field])
  )
  return Object.fromEntries(stillValid.map((field) => [field, overrides[field]]))
}
