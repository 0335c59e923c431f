import { setTimeout as sleep } from 'node:timers/promises'

import type { Post, PostState, SendState } from '@prisma/client'

import { fullAddress } from 'src/domain/listings/display'
import { runSend } from 'src/domain/outbox/run'
import { db } from 'src/lib/db'
import { fromNow, MINUTE, SECOND } from 'src/lib/time'
import type { Network } from 'src/providers/social/provider'

import { approveDrafts } from '../actions'
import { accountsFor, draftPosts } from '../announce'
import { postChannel } from '../channel'
import { WAITING_STATES } from '../moves'
import { viewsOf } from '../views'
import { postCode, reasonToHold, subjectOf, writePost } from '../wording/write'

import type { Candidate } from './select'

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
const PATIENCE = 2 * MINUTE
const UNDER_WAY: SendState[] = ['pending', 'sending', 'verifying']
const OUTBOX = { channels: { [postChannel.name]: postChannel }, conditions: {} }

/** Runs the post's send until it ends or is not due soon. A server's worker may run it too. */
async function seeThrough({ sendId }: Post): Promise<void> {
  const deadline = fromNow(PATIENCE)
  while (sendId && new Date() < deadline) {
    const where = { id: sendId, state: { in: UNDER_WAY }, dueAt: { lt: deadline } }
    const send = await db.send.findUnique({ where })
    if (!send) return
    if (send.claim || send.dueAt > new Date()) await sleep(SECOND / 2)
    await runSend(sendId, OUTBOX)
  }
}

const postsOf = (
  where: { listingId: string } | { id: { in: string[] } },
  states?: PostState[]
): Promise<Post[]> =>
  db.post.findMany({
    where: { ...where, state: { in: states } },
    orderBy: [{ createdAt: 'asc' }, { account: { network: 'asc' } }],
  })

async function reportsOf({ listing: { mlsId } }: Candidate, posts: Post[]): Promise<PostReport[]> {
  return (await viewsOf(posts)).map(
    ({ address, event, account, state, reason, dueAt, url, text }) => {
      const { network, name } = account
      return { mlsId, address, event, network, account: name, state, reason, dueAt, url, text }
    }
  )
}

/** Drafts, approves and publishes a listing's posts, except those that need review. */
export async function postListing(candidate: Candidate, now: boolean): Promise<PostReport[]> {
  for (const changeId of candidate.changeIds) await draftPosts(changeId)
  const waiting = await postsOf({ listingId: candidate.listing.id }, WAITING_STATES)
  await approveDrafts(waiting, now)
  const sameIds = { id: { in: waiting.map(({ id }) => id) } }
  await Promise.all((await postsOf(sameIds)).map(seeThrough))
  return reportsOf(candidate, await postsOf(sameIds))
}

/** Reports what `postListing` would do, without writing anything. */
export async function previewListing(candidate: Candidate): Promise<PostReport[]> {
  const { listing, changeIds } = candidate
  const reports = await reportsOf(
    candidate,
    await postsOf({ listingId: listing.id }, WAITING_STATES)
  )
  const shared = { mlsId: listing.mlsId, address: fullAddress(listing), dueAt: null, url: null }
  for (const change of await db.listingChange.findMany({ where: { id: { in: changeIds } } })) {
    const subject = await subjectOf(db, listing, change)
    for (const account of await accountsFor(db, listing)) {
      const { text } = await writePost(db, subject, account, postCode(change.id, account.id))
      const reason = reasonToHold(text, subject)
      const { network, name } = account
      const state = reason ? 'review' : 'draft'
      reports.push({ ...shared, event: change.kind, network, account: name, state, reason, text })
    }
  }
  return reports
}
