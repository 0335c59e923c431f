import type { Post, PostState } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'

import {
  isInFlight,
  type LoadedPost,
  revise,
  schedulePost,
  setAside,
  WAITING_STATES,
  withPost,
} from './moves'
import { FACTS_CHANGED, reconcile, refreshPostsSoon, whyUnwanted } from './refresh'
import { queueRetraction } from './retraction'
import { problemWith } from './wording/problems'
import { reasonToHold, subjectOf, writePost } from './wording/write'

const UNPUBLISHED: PostState[] = [...WAITING_STATES, 'failed']

const STATE_WORDS: Record<PostState, string> = {
  review: 'needs review',
  draft: 'has not been approved',
  scheduled: 'is already scheduled',
  posted: 'has already been published',
  failed: 'has failed',
  skipped: 'was skipped',
  retracted: 'was retracted',
}

async function act(
  post: Post,
  from: PostState[],
  action: (tx: Tx, post: LoadedPost) => Promise<Post>
): Promise<Post> {
  const result = await withPost(post, (tx, locked) => {
    if (isInFlight(locked)) throw conflict('This post is being published right now.')
    if (!from.includes(locked.state)) throw conflict(`This post ${STATE_WORDS[locked.state]}.`)
    return action(tx, locked)
  })
  if (!result) throw notFound('post')
  return result
}

async function checkText(tx: Tx, post: LoadedPost, text: string): Promise<void> {
  const problem = await problemWith(tx, post, text)
  if (problem) throw invalid('text', problem)
}

/**
 * Saves an edit, or rewrites the text from the listing if `edit` is null. `basis` is the post's
 * `basis` from when editing began.
 */
export const editPost = (post: Post, edit: string | null, basis?: string | null): Promise<Post> =>
  act(post, UNPUBLISHED, async (tx, locked) => {
    const subject = await subjectOf(tx, locked.listing, locked.change)
    const written = await writePost(tx, subject, locked.account, locked.code)
    const text = edit ?? written.text
    await checkText(tx, locked, text)
    // An edit keeps the old `basis`, so that a later change to the listing is still noticed.
    const content = edit ? { text, edited: true } : { ...written, edited: false }
    const listingChanged = edit && basis && basis !== locked.basis
    const reviewReason = reasonToHold(text, subject) ?? (listingChanged && FACTS_CHANGED)
    if (reviewReason) return setAside(tx, locked, 'review', reviewReason, content)
    if (locked.state === 'review') return setAside(tx, locked, 'draft', null, content)
    return revise(tx, locked, content)
  })

export interface Approval {
  /** Publishes now, ignoring posting hours, spacing and the daily cap. */
  now?: boolean | null
  /** Confirms that the user has read why the post needs review and wants it published as it is. */
  despiteReview?: boolean | null
}

async function approve(tx: Tx, post: LoadedPost, now: boolean): Promise<Post> {
  // After a lost response the network is checked first, because the post may be published.
  const revised = post.unsureSince ? null : await reconcile(tx, post)
  if (revised?.state === 'skipped' || revised?.state === 'review') return revised
  if (post.state === 'review') await checkText(tx, post, revised?.text ?? post.text)
  return schedulePost(tx, post, now)
}

/** Approves a post. It also retries a failed post, or publishes a scheduled one early. */
export const approvePost = (post: Post, { now, despiteReview }: Approval): Promise<Post> =>
  act(post, UNPUBLISHED, async (tx, locked) => {
    if (locked.state === 'review' && !despiteReview) {
      throw conflict(`This post needs review. ${locked.reason}`)
    }
    if (locked.state === 'scheduled' && !now) return locked
    return approve(tx, locked, Boolean(now))
  })

export interface Approvals {
  approved: number
  setAside: number
}

/** Approves the posts that are still drafts. With `now`, it also publishes scheduled ones early. */
export async function approveDrafts(posts: Post[], now: boolean): Promise<Approvals> {
  const approvals = { approved: 0, setAside: 0 }
  for (const post of posts) {
    const result = await withPost(post, async (tx, locked) => {
      const eligible = locked.state === 'draft' || (now && locked.state === 'scheduled')
      const mayBePublished = isInFlight(locked) || locked.send?.state === 'unknown'
      return eligible && !mayBePublished ? approve(tx, locked, now) : null
    })
    if (result) approvals[result.state === 'scheduled' ? 'approved' : 'setAside']++
  }
  return approvals
}

export const skipPost = (post: Post): Promise<Post> =>
  act(post, UNPUBLISHED, (tx, locked) =>
    setAside(tx, locked, 'skipped', 'It was skipped by hand.', { skippedByHand: true })
  )

/** Returns a skipped post to the posts that await approval. */
export const restorePost = (post: Post): Promise<Post> =>
  act(post, ['skipped'], async (tx, locked) => {
    const skipReason = whyUnwanted(locked)
    if (skipReason) throw conflict(skipReason)
    const reviewReason = reasonToHold(
      locked.text,
      await subjectOf(tx, locked.listing, locked.change)
    )
    await refreshPostsSoon(tx, { listingId: locked.listingId })
    return setAside(tx, locked, reviewReason ? 'review' : 'draft', reviewReason)
  })

export const retractPost = (post: Post): Promise<Post> => act(post, ['posted'], queueRetraction)
