import type { Post, PostState } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'

import {
  isBeingPublished,
  type LoadedPost,
  updatePostContent,
  schedulePost,
  unqueuePost,
  WAITING_POST_STATES,
  withLockedPost,
} from './postState'
import { queueRetraction } from './publish/retractionChannel'
import {
  LISTING_CHANGED_REASON,
  syncPostWithListing,
  enqueuePostRefresh,
  findPostSkipReason,
} from './refreshPosts'
import { findPostTextProblem } from './text/findPostTextProblem'
import { findPostReviewReason, loadPostSubject, writePost } from './text/writePost'

const UNPUBLISHED_STATES: PostState[] = [...WAITING_POST_STATES, 'failed']

const STATE_DESCRIPTIONS: Record<PostState, string> = {
  review: 'needs review',
  draft: 'has not been approved',
  scheduled: 'is already scheduled',
  posted: 'has already been published',
  failed: 'has failed',
  skipped: 'was skipped',
  retracted: 'was retracted',
}

async function withPostInState(
  post: Post,
  from: PostState[],
  action: (tx: Tx, post: LoadedPost) => Promise<Post>
): Promise<Post> {
  const result = await withLockedPost(post, (tx, locked) => {
    if (isBeingPublished(locked)) throw conflict('This post is being published right now.')
    if (!from.includes(locked.state))
      throw conflict(`This post ${STATE_DESCRIPTIONS[locked.state]}.`)
    return action(tx, locked)
  })
  if (!result) throw notFound('post')
  return result
}

async function requireValidText(tx: Tx, post: LoadedPost, text: string): Promise<void> {
  const problem = await findPostTextProblem(tx, post, text)
  if (problem) throw invalid('text', problem)
}

/**
 * Saves an edit, or rewrites the text from the listing if `edit` is null. `basis` is the post's
 * `basis` from when editing began.
 */
export const editPost = (post: Post, edit: string | null, basis?: string | null): Promise<Post> =>
  withPostInState(post, UNPUBLISHED_STATES, async (tx, locked) => {
    const subject = await loadPostSubject(tx, locked.listing, locked.change)
    const written = await writePost(tx, subject, locked.account, locked.code)
    const text = edit ?? written.text
    await requireValidText(tx, locked, text)
    // An edit keeps the old `basis`, so that a later change to the listing is still noticed.
    const content = edit ? { text, edited: true } : { ...written, edited: false }
    const hasListingChanged = edit && basis && basis !== locked.basis
    const reviewReason =
      findPostReviewReason(text, subject) ?? (hasListingChanged && LISTING_CHANGED_REASON)
    if (reviewReason) return unqueuePost(tx, locked, 'review', reviewReason, content)
    if (locked.state === 'review') return unqueuePost(tx, locked, 'draft', null, content)
    return updatePostContent(tx, locked, content)
  })

interface PostApprovalOptions {
  /** Publishes now, ignoring posting hours, spacing and the daily cap. */
  now?: boolean | null
  /** Confirms that the user has read why the post needs review and wants it published as it is. */
  despiteReview?: boolean | null
}

async function approveLockedPost(tx: Tx, post: LoadedPost, now: boolean): Promise<Post> {
  // After a lost response the network is checked first, because the post may be published.
  const revised = post.unsureSince ? null : await syncPostWithListing(tx, post)
  if (revised?.state === 'skipped' || revised?.state === 'review') return revised
  if (post.state === 'review') await requireValidText(tx, post, revised?.text ?? post.text)
  return schedulePost(tx, post, now)
}

/** Approves a post. It also retries a failed post, or publishes a scheduled one early. */
export const approvePost = (
  post: Post,
  { now, despiteReview }: PostApprovalOptions
): Promise<Post> =>
  withPostInState(post, UNPUBLISHED_STATES, async (tx, locked) => {
    if (locked.state === 'review' && !despiteReview) {
      throw conflict(`This post needs review. ${locked.reason}`)
    }
    if (locked.state === 'scheduled' && !now) return locked
    return approveLockedPost(tx, locked, Boolean(now))
  })

interface PostApprovalCounts {
  approved: number
  setAside: number
}

/** Approves the posts that are still drafts. With `now`, it also publishes scheduled ones early. */
export async function approveDraftPosts(posts: Post[], now: boolean): Promise<PostApprovalCounts> {
  const approvals = { approved: 0, setAside: 0 }
  for (const post of posts) {
    const result = await withLockedPost(post, async (tx, locked) => {
      const eligible = locked.state === 'draft' || (now && locked.state === 'scheduled')
      const mayBePublished = isBeingPublished(locked) || locked.send?.state === 'unknown'
      return eligible && !mayBePublished ? approveLockedPost(tx, locked, now) : null
    })
    if (result) approvals[result.state === 'scheduled' ? 'approved' : 'setAside']++
  }
  return approvals
}

export const skipPost = (post: Post): Promise<Post> =>
  withPostInState(post, UNPUBLISHED_STATES, (tx, locked) =>
    unqueuePost(tx, locked, 'skipped', 'It was skipped by hand.', { skippedByHand: true })
  )

/** Returns a skipped post to the posts that await approval. */
export const restorePost = (post: Post): Promise<Post> =>
  withPostInState(post, ['skipped'], async (tx, locked) => {
    const skipReason = findPostSkipReason(locked)
    if (skipReason) throw conflict(skipReason)
    const reviewReason = findPostReviewReason(
      locked.text,
      await loadPostSubject(tx, locked.listing, locked.change)
    )
    await enqueuePostRefresh(tx, { listingId: locked.listingId })
    return unqueuePost(tx, locked, reviewReason ? 'review' : 'draft', reviewReason)
  })

export const retractPost = (post: Post): Promise<Post> =>
  withPostInState(post, ['posted'], queueRetraction)
