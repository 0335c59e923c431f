import { setTimeout as delay } from 'node:timers/promises'

import type { Post, PostState, SendState } from '@prisma/client'

import { formatFullAddress } from 'src/domain/listings'
import { runSend } from 'src/domain/outbox'
import { db } from 'src/lib/db'
import { fromNow, MINUTE, SECOND } from 'src/lib/time'
import type { Network } from 'src/providers/social/provider'

import { draftPosts, findAccountsForListing } from '../draftPosts'
import { approveDraftPosts } from '../postActions'
import { WAITING_POST_STATES } from '../postState'
import { loadPostViews } from '../postViews'
import { postChannel } from '../publish/postChannel'
import { derivePostCode, findPostReviewReason, loadPostSubject, writePost } from '../text/writePost'

import type { ListingToPost } from './selectListingsToPost'

export interface PostReport {
  mlsId: string | null
  address: string
  event: string
  network: Network
  account: string
  state: PostState
  reason: string | null
  dueAt: Date | null
  url: string | null
  text: string
}

/** This is long enough to verify a send whose response was lost. */
const MAX_WAIT = 2 * MINUTE
const UNFINISHED_STATES: SendState[] = ['pending', 'sending', 'verifying']
const OUTBOX = { channels: { [postChannel.name]: postChannel }, conditions: {} }

/** Runs the post's send until it ends or is not due soon. A server's worker may run it too. */
async function runSendUntilFinished({ sendId }: Post): Promise<void> {
  const deadline = fromNow(MAX_WAIT)
  while (sendId && new Date() < deadline) {
    const where = { id: sendId, state: { in: UNFINISHED_STATES }, dueAt: { lt: deadline } }
    const send = await db.send.findUnique({ where })
    if (!send) return
    if (send.claim || send.dueAt > new Date()) await delay(SECOND / 2)
    await runSend(sendId, OUTBOX)
  }
}

const findPosts = (
  where: { listingId: string } | { id: { in: string[] } },
  states?: PostState[]
): Promise<Post[]> =>
  db.post.findMany({
    where: { ...where, state: { in: states } },
    orderBy: [{ createdAt: 'asc' }, { account: { network: 'asc' } }],
  })

async function buildReports(
  { listing: { mlsId } }: ListingToPost,
  posts: Post[]
): Promise<PostReport[]> {
  return (await loadPostViews(posts)).map(
    ({ address, event, account, state, reason, dueAt, url, text }) => {
      const { network, name } = account
      return { mlsId, address, event, network, account: name, state, reason, dueAt, url, text }
    }
  )
}

/** Drafts, approves and publishes a listing's posts, except those that need review. */
export async function postListing(candidate: ListingToPost, now: boolean): Promise<PostReport[]> {
  for (const changeId of candidate.changeIds) await draftPosts(changeId)
  const waiting = await findPosts({ listingId: candidate.listing.id }, WAITING_POST_STATES)
  await approveDraftPosts(waiting, now)
  const sameIds = { id: { in: waiting.map(({ id }) => id) } }
  await Promise.all((await findPosts(sameIds)).map(runSendUntilFinished))
  return buildReports(candidate, await findPosts(sameIds))
}

/** Reports what `postListing` would do, without writing anything. */
export async function previewListingPosts(candidate: ListingToPost): Promise<PostReport[]> {
  const { listing, changeIds } = candidate
  const reports = await buildReports(
    candidate,
    await findPosts({ listingId: listing.id }, WAITING_POST_STATES)
  )
  const shared = {
    mlsId: listing.mlsId,
    address: formatFullAddress(listing),
    dueAt: null,
    url: null,
  }
  for (const change of await db.listingChange.findMany({ where: { id: { in: changeIds } } })) {
    const subject = await loadPostSubject(db, listing, change)
    for (const account of await findAccountsForListing(db, listing)) {
      const { text } = await writePost(db, subject, account, derivePostCode(change.id, account.id))
      const reason = findPostReviewReason(text, subject)
      const { network, name } = account
      const state = reason ? 'review' : 'draft'
      reports.push({ ...shared, event: change.kind, network, account: name, state, reason, text })
    }
  }
  return reports
}
