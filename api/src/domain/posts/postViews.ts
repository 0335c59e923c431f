import type { Post, Send, SocialAccount } from '@prisma/client'

import { formatFullAddress } from 'src/domain/listings'
import { ACTIVE_SEND_STATES } from 'src/domain/outbox'
import { isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'

import { postImagePath } from './images/postImages'
import { type FairHousingMatch, findFairHousingPhrases } from './text/fairHousing'

export interface PostView extends Post {
  account: SocialAccount
  address: string
  imageUrls: string[]
  concerns: FairHousingMatch[]
  dueAt: Date | null
  publishing: boolean
  outcomeUnknown: boolean
  retracting: boolean
}

/** Adds the details that pages show, in a fixed number of queries. */
export async function loadPostViews(posts: Post[]): Promise<PostView[]> {
  const among = (ids: (string | null)[]): { id: { in: string[] } } => ({
    id: { in: ids.flatMap((id) => id ?? []) },
  })
  const [accounts, listings, sends] = await Promise.all([
    db.socialAccount.findMany({ where: among(posts.map(({ accountId }) => accountId)) }),
    db.listing.findMany({
      where: among(posts.map(({ listingId }) => listingId)),
      select: { id: true, streetAddress: true, city: true, state: true, postalCode: true },
    }),
    db.send.findMany({ where: among(posts.flatMap((post) => [post.sendId, post.retractionId])) }),
  ])
  const findSend = (sendId: string | null): Send | undefined =>
    sends.find(({ id }) => id === sendId)

  return posts.map((post) => {
    const [send, retraction] = [findSend(post.sendId), findSend(post.retractionId)]
    const listing = listings.find(({ id }) => id === post.listingId)
    const sending = post.state === 'scheduled' || post.state === 'failed' ? send : retraction
    return {
      ...post,
      account: accounts.find(({ id }) => id === post.accountId) as SocialAccount,
      address: listing ? formatFullAddress(listing) : '',
      imageUrls: post.imageIds.map(postImagePath),
      concerns: findFairHousingPhrases(post.text),
      reason: post.reason ?? sending?.reason ?? null,
      url: post.url && isSandbox() ? '/sandbox/posts' : post.url,
      dueAt: send?.state === 'pending' ? send.dueAt : null,
      publishing: send?.state === 'sending' || send?.state === 'verifying',
      outcomeUnknown: send?.state === 'unknown',
      retracting: retraction !== undefined && ACTIVE_SEND_STATES.includes(retraction.state),
    }
  })
}
