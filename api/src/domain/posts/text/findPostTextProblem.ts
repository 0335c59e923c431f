import { getPublicStreet } from 'src/domain/listings'
import type { Tx } from 'src/lib/db'
import { formatDollars } from 'src/lib/money'

import type { LoadedPost } from '../postState'

import { findNetworkTextProblem, includesIgnoringCase } from './composePostText'
import { loadPostSubject } from './writePost'

/** Returns an earlier price if the text mentions it without the current price. */
async function findOutdatedPrice(
  tx: Tx,
  { listing }: LoadedPost,
  text: string
): Promise<string | undefined> {
  const amounts: string[] = text.match(/\$\d+(,\d{3})*/g) ?? []
  if (!listing.price || amounts.includes(formatDollars(listing.price))) return undefined
  const changes = await tx.listingChange.findMany({ where: { listingId: listing.id } })
  return changes
    .flatMap(({ previousPrice }) => (previousPrice ? formatDollars(previousPrice) : []))
    .find((earlier) => amounts.includes(earlier))
}

/** Returns the reason why the text cannot be published even with approval, or null. */
export async function findPostTextProblem(
  tx: Tx,
  post: LoadedPost,
  text: string
): Promise<string | null> {
  const { listing, change, account } = post
  const streetWithoutUnit = listing.streetAddress?.split(/,| #| (?:apt|unit)\b/i)[0]
  if (
    streetWithoutUnit &&
    !getPublicStreet(listing) &&
    includesIgnoringCase(text, streetWithoutUnit)
  ) {
    return 'The seller has asked for this address to be kept off the internet.'
  }
  const { brokerage } = await loadPostSubject(tx, listing, change)
  if (!includesIgnoringCase(text, brokerage))
    return `Keep the name of the brokerage, ${brokerage}, in the text.`
  const oldPrice = await findOutdatedPrice(tx, post, text)
  if (oldPrice)
    return `${oldPrice} is no longer the price. It is ${formatDollars(listing.price ?? 0)}.`
  return findNetworkTextProblem(account.network, text)
}
