import type { Listing, ListingChange, Post, PostEvent, SocialAccount } from '@prisma/client'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { listingUrl } from 'src/domain/listings/links'
import { bookingUrl } from 'src/domain/scheduling/links'
import { sha256 } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

import { isOffer } from './builtIn'
import { compose } from './compose'
import { fairHousingConcerns } from './fairHousing'
import { wordingFor } from './templates'
import { basisOf, type Subject, valuesOf } from './values'

export type Written = Pick<Post, 'headline' | 'text' | 'basis'>

export const postCode = (changeId: string, accountId: string): string =>
  sha256(`${changeId} ${accountId}`).slice(0, 12)

export async function subjectOf(tx: Tx, listing: Listing, change: ListingChange): Promise<Subject> {
  const agent = await tx.user.findUnique({ where: { id: listing.agentId } })
  return {
    listing,
    event: change.kind as PostEvent,
    previousPrice: change.previousPrice,
    agent: listing.listAgentName ?? agent?.name ?? '',
    brokerage: (await brokerageName(tx)) || (listing.officeName ?? ''),
  }
}

/** Posts about a pending or sold home link to its page, because it cannot be booked. */
function linkOf({ listing, event }: Subject, code: string): string {
  const { id, propertyId } = listing
  return `${propertyId && isOffer(event) ? bookingUrl(propertyId) : listingUrl(id)}?p=${code}`
}

export async function writePost(
  tx: Tx,
  subject: Subject,
  { ownerId: userId, network }: SocialAccount,
  code: string
): Promise<Written> {
  const { listing, event } = subject
  const { variants } = await wordingFor(tx, { userId, network, event })
  const choice = parseInt(sha256(`${listing.key} ${event} ${network}`).slice(0, 8), 16)
  const values = valuesOf(subject, linkOf(subject, code))
  const text = await compose(network, event, variants[choice % variants.length], values)
  return { headline: values.headline, text, basis: basisOf(subject) }
}

/** Returns the reason why this text needs review before it is published, or null. */
export function reasonToHold(text: string, { brokerage }: Subject): string | null {
  const phrases = fairHousingConcerns(text).map(({ phrase }) => `“${phrase}”`)
  if (phrases.length > 0) return `Fair-housing concern: ${[...new Set(phrases)].join(', ')}.`
  return brokerage ? null : 'It does not name the brokerage. An admin can set the name under Team.'
}
