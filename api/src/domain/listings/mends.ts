import type { Facts } from './facts'

export const MENDABLE = [
  'price',
  'status',
  'streetAddress',
  'city',
  'state',
  'postalCode',
  'isMalformed',
] as const

/** Holds an agent's values, which replace the feed's. They are stored in the `mends` column. */
export type Mends = Partial<Pick<Facts, (typeof MENDABLE)[number]>>

/** Drops an override once the feed sends a new value, so that it cannot hide a later price cut. */
export function survivingMends(overrides: Mends, before: Facts, after: Facts): Mends {
  const stillValid = MENDABLE.filter(
    (field) => field in overrides && (after[field] === null || after[field] === before[field])
  )
  return Object.fromEntries(stillValid.map((field) => [field, overrides[field]]))
}
