import { clearAttention, raiseAttention } from 'src/domain/attention'
import type { Tx } from 'src/lib/db'

import type { ListingRevision } from './detectChanges'

const listingReviewKey = (agentId: string): string => `listingReview:${agentId}`

export async function clearReviewAttentionIfDone(tx: Tx, agentId: string): Promise<void> {
  const remaining = await tx.listing.findFirst({
    where: { needsReview: true, agentId },
    select: { id: true },
  })
  if (!remaining) await clearAttention(tx, listingReviewKey(agentId))
}

/** Keeps one attention item per agent, because thousands of listings can need review. */
export async function updateReviewAttention(tx: Tx, revisions: ListingRevision[]): Promise<void> {
  const [gained, lost] = [new Set<string>(), new Set<string>()]
  for (const { before, after } of revisions) {
    const [was, is] = [before, after].map((listing) => listing?.needsReview && listing.agentId)
    if (is && is !== was) gained.add(is)
    if (was && was !== is) lost.add(was)
  }
  for (const agentId of lost) await clearReviewAttentionIfDone(tx, agentId)
  for (const agentId of gained) {
    await raiseAttention(tx, {
      key: listingReviewKey(agentId),
      kind: 'listingReview',
      ownerId: agentId,
      title: 'Listings need review',
      cause:
        'They are missing a price, an address or a photo. Nothing is posted about them until you fix that.',
      link: { path: '/listings?show=review', label: 'Review listings' },
    })
  }
}
