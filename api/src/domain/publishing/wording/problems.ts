import { publicStreet } from 'src/domain/listings/display'
import type { Tx } from 'src/lib/db'
import { dollars } from 'src/lib/money'

import type { LoadedPost } from '../moves'

import { mentions, refusalOf } from './compose'
import { subjectOf } from './write'

/** Returns an earlier price if the text mentions it without the current price. */
async function outdatedPrice(
  tx: Tx,
  { listing }: LoadedPost,
  text: string
): Promise<string | undefined> {
  const amounts: string[] = text.match(/\$\d+(,\d{3})*/g) ?? []
  if (!listing.price || amounts.includes(dollars(listing.price))) return undefined
  const changes = await tx.listingChange.findMany({ where: { listingId: listing.id } })
  return changes
    .flatMap(({ previousPrice }) => (previousPrice ? dollars(previousPrice) : []))
    .find((earlier) => amounts.includes(earlier))
}

/** Returns the reason why the text cannot be published even with approval, or null. */
export async function problemWith(tx: Tx, post: LoadedPost, text: string): Promise<string | null> {
  const { listing, change, account } = post
  const streetWithoutUnit = listing.streetAddress?.split(/,| #| (?:apt|unit)\b/i)[0]
  if (streetWithoutUnit && !publicStreet(listing) && mentions(text, streetWithoutUnit)) {
    return 'The seller has asked for this address to be kept off the internet.'
  }
  const { brokerage } = await subjectOf(tx, listing, change)
  if (!mentions(text, brokerage))
    return `Keep the name of the brokerage, ${brokerage}, in the text.`
  const oldPrice = await outdatedPrice(tx, post, text)
  if (oldPrice) return `${oldPrice} is no longer the price. It is ${dollars(listing.price ?? 0)}.`
  return refusalOf(account.network, text)
}
