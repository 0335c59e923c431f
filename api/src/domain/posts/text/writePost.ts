import type { Listing, ListingChange, Post, PostEvent, SocialAccount } from '@prisma/client'

import { loadBrokerageName } from 'src/domain/accounts'
import { buildListingUrl } from 'src/domain/listings'
import { buildBookingUrl } from 'src/domain/showings'
import { sha256 } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

import { isForAvailableHome } from './builtInTemplates'
import { composePostText } from './composePostText'
import { findFairHousingPhrases } from './fairHousing'
import { buildPostValues, hashPostValues, type PostSubject } from './placeholderValues'
import { loadPostTemplates } from './postTemplates'

type WrittenPost = Pick<Post, 'headline' | 'text' | 'basis'>

export const derivePostCode = (changeId: string, accountId: string): string =>
  sha256(`${changeId} ${accountId}`).slice(0, 12)

export async function loadPostSubject(
  tx: Tx,
  listing: Listing,
  change: ListingChange
): Promise<PostSubject> {
  const agent = await tx.user.findUnique({ where: { id: listing.agentId } })
  return {
    listing,
    event: change.kind as PostEvent,
    previousPrice: change.previousPrice,
    agent: listing.listAgentName ?? agent?.name ?? '',
    brokerage: (await loadBrokerageName(tx)) || (listing.officeName ?? ''),
  }
}

/** Posts about a pending or sold home link to its page, because it cannot be booked. */
function buildPostLink({ listing, event }: PostSubject, code: string): string {
  const { id, propertyId } = listing
  return `${propertyId && isForAvailableHome(event) ? buildBookingUrl(propertyId) : buildListingUrl(id)}?p=${code}`
}

export async function writePost(
  tx: Tx,
  subject: PostSubject,
  { ownerId: userId, network }: SocialAccount,
  code: string
): Promise<WrittenPost> {
  const { listing, event } = subject
  const { variants } = await loadPostTemplates(tx, { userId, network, event })
  const choice = parseInt(sha256(`${listing.key} ${event} ${network}`).slice(0, 8), 16)
  const values = buildPostValues(subject, buildPostLink(subject, code))
  const text = await composePostText(network, event, variants[choice % variants.length], values)
  return { headline: values.headline, text, basis: hashPostValues(subject) }
}

/** Returns the reason why this text needs review before it is published, or null. */
export function findPostReviewReason(text: string, { brokerage }: PostSubject): string | null {
  const phrases = findFairHousingPhrases(text).map(({ phrase }) => `“${phrase}”`)
  if (phrases.length > 0) return `Fair-housing concern: ${[...new Set(phrases)].join(', ')}.`
  return brokerage ? null : 'It does not name the brokerage. An admin can set the name under Team.'
}
