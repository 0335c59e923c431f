import type { Listing } from '@prisma/client'

import type { Revision } from './changes'
import type { DisplayFlag, Facts } from './facts'

const COLUMNS = { mayDisplay: 'mayShow', mayDisplayAddress: 'mayShowAddress' } as const

const FLAGS = Object.keys(COLUMNS) as DisplayFlag[]

/**
 * Reads the listing's own feed. The columns include other feeds' flags, so they would never reset.
 */
const allows = (listing: Listing, flag: DisplayFlag): boolean => (listing.facts as Facts)[flag]

const isLive = ({ status }: Listing): boolean => status !== 'closed' && status !== 'off_market'

/**
 * Returns the flags that another feed has turned off for this home. An ended listing does not
 * affect a later sale, but it still hides a duplicate whose feed lags behind.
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

/** Returns the duplicates whose display flags may change because of this revision. */
export function boundTwins({ before, after, twins }: Revision): Listing[] {
  const withholds = (listing: Listing | null): boolean =>
    FLAGS.some((flag) => listing && !allows(listing, flag))
  return [before, after, ...twins].some(withholds) ? twins : []
}
