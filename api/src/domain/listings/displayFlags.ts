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
export function withheldByTwins({ before, after, duplicates }: Revision): DisplayFlag[] {
  if (!after.isOurs || duplicates.length === 0) return []
  const isRelisted = ({ feedId }: Listing): boolean =>
    duplicates.some((duplicate) => duplicate.feedId === feedId && isLive(duplicate))

  return FLAGS.filter((flag) => {
    const wasDenied = before && allows(before, flag) && !before[COLUMNS[flag]]
    const canDeny = (duplicate: Listing): boolean =>
      isLive(duplicate) ||
      (!isRelisted(duplicate) && (wasDenied || duplicate.status === after.status))
    return duplicates.some((duplicate) => !allows(duplicate, flag) && canDeny(duplicate))
  })
}

/** Returns the duplicates whose display flags may change because of this revision. */
export function boundTwins({ before, after, duplicates }: Revision): Listing[] {
  const deniesAnyFlag = (listing: Listing | null): boolean =>
    FLAGS.some((flag) => listing && !allows(listing, flag))
  return [before, after, ...duplicates].some(deniesAnyFlag) ? duplicates : []
}
