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
export function survivingMends(mends: Mends, before: Facts, after: Facts): Mends {
  const surviving = MENDABLE.filter(
    (field) => field in mends && (after[field] === null || after[field] === before[field])
  )
  return Object.fromEntries(surviving.map((field) => [field, mends[field]]))
}
