import type { Listing, ListingChange, ListingStatus, SocialAccount } from '@prisma/client'

import { isPublicListing } from 'src/domain/listings'

import { formatSocialAccount } from './socialAccounts/accessTokens'

const STATUS_DESCRIPTIONS: Record<ListingStatus, string> = {
  coming_soon: 'is on the market again',
  active: 'is on the market again',
  pending: 'is under contract',
  closed: 'has been sold or leased',
  off_market: 'is off the market',
  other: 'is off the market',
}

const ON_THE_MARKET: ListingStatus[] = ['active', 'coming_soon']

/** Returns the reason why a post about this change would now be wrong, or null. */
export function findOutdatedReason(
  listing: Listing,
  change: ListingChange,
  now: Date
): string | null {
  const { kind, price, previousPrice } = change
  if (kind === 'removed' || kind === 'off_market') return 'The listing is off the market.'
  if (!isPublicListing(listing)) return 'The listing may no longer be advertised.'

  const validStatuses =
    kind === 'pending' ? ['pending'] : kind === 'sold' ? ['closed'] : ON_THE_MARKET
  if (!validStatuses.includes(listing.status))
    return `The listing ${STATUS_DESCRIPTIONS[listing.status]}.`
  if (listing.needsReview) return 'The listing lacks a price, an address or a photo.'

  if (kind === 'price_change') {
    if (listing.price !== price) return 'The price has changed again.'
    if (!price || !previousPrice || price >= previousPrice) return 'The price did not go down.'
  }
  if (kind === 'open_house') {
    const { openHouseStartsAt: start, openHouseEndsAt: end } = listing
    if (!start || +start !== Number(change.openHouseStartsAt)) {
      return 'The open house was moved or canceled.'
    }
    if ((end ?? start) <= now) return 'The open house is over.'
  }
  return null
}

/** Returns the reason why this account does not post this listing, or null. */
export function findAccountSkipReason(account: SocialAccount, listing: Listing): string | null {
  if (account.status === 'disconnected') return `${formatSocialAccount(account)} was disconnected.`
  if (account.isBrokerage || account.ownerId === listing.agentId) return null
  return `${formatSocialAccount(account)} does not post this agent's listings.`
}
