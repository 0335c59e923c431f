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

/** An agent's values, laid over the feed's. */
export type Mends = Partial<Pick<Facts, (typeof MENDABLE)[number]>>

/** A mend lasts until the feed gives a new value of its own: a mended price must not hide a later cut. */
export function survivingMends(mends: Mends, before: Facts, after: Facts): Mends {
  const surviving = MENDABLE.filter(
    (field) => field in mends && (after[field] === null || after[field] === before[field])
  )
  return Object.fromEntries(surviving.map((field) => [field, mends[field]]))
}
