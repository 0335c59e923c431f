import type { Listing } from '@prisma/client'

import type { Revision } from './announcements'
import type { Facts } from './facts'

const COLUMNS = { mayDisplay: 'mayShow', mayDisplayAddress: 'mayShowAddress' } as const

export type DisplayFlag = keyof typeof COLUMNS

const FLAGS = Object.keys(COLUMNS) as DisplayFlag[]

/** What its own feed says. The columns also hold what other feeds say, and would never let go. */
const allows = (listing: Listing, flag: DisplayFlag): boolean => (listing.facts as Facts)[flag]

const isLive = ({ status }: Listing): boolean => status !== 'closed' && status !== 'off_market'

/**
 * The flags that another feed has turned off for this home. A listing that has ended has no say
 * over a later sale, but goes on hiding a copy that lags behind it.
 */
export function withheldByTwins({ before, after, twins }: Revision): DisplayFlag[] {
  if (!after.isOurs || twins.length === 0) return []
  const isRelisted = ({ feedId }: Listing): boolean =>
    twins.some((twin) => twin.feedId === feedId && isLive(twin))

  return FLAGS.filter((flag) => {
    const wasWithheld = before && allows(before, flag) && !before[COLUMNS[flag]]
    const hasSay = (twin: Listing): boolean =>
      isLive(twin) || (!isRelisted(twin) && (wasWithheld || twin.status === after.status))
    return twins.some((twin) => !allows(twin, flag) && hasSay(twin))
  })
}

/** The twins whose flags may follow from this revision. */
export function boundTwins({ before, after, twins }: Revision): Listing[] {
  const withholds = (listing: Listing | null): boolean =>
    FLAGS.some((flag) => listing && !allows(listing, flag))
  return [before, after, ...twins].some(withholds) ? twins : []
}
