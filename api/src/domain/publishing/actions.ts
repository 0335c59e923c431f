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
  review: 'is held for review',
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

/** With null, the text is written afresh from the listing. `basis` is the post's when editing began. */
export const editPost = (post: Post, edit: string | null, basis?: string | null): Promise<Post> =>
  act(post, UNPUBLISHED, async (tx, locked) => {
    const subject = await subjectOf(tx, locked.listing, locked.change)
    const written = await writePost(tx, subject, locked.account, locked.code)
    const text = edit ?? written.text
    await checkText(tx, locked, text)
    // An edit was made to the old text, so it rests on the old facts until they have been pointed out.
    const content = edit ? { text, edited: true } : { ...written, edited: false }
    const overtaken = edit && basis && basis !== locked.basis
    const hold = reasonToHold(text, subject) ?? (overtaken && FACTS_CHANGED)
    if (hold) return setAside(tx, locked, 'review', hold, content)
    if (locked.state === 'review') return setAside(tx, locked, 'draft', null, content)
    return revise(tx, locked, content)
  })

export interface Approval {
  /** Regardless of posting hours, spacing and cap. */
  now?: boolean | null
  /** The person has read why it is held, and wants it published as it is. */
  despiteReview?: boolean | null
}

async function approve(tx: Tx, post: LoadedPost, now: boolean): Promise<Post> {
  // After a lost answer the network is asked first: an outdated post may already be out.
  const revised = post.unsureSince ? null : await reconcile(tx, post)
  if (revised?.state === 'skipped' || revised?.state === 'review') return revised
  if (post.state === 'review') await checkText(tx, post, revised?.text ?? post.text)
  return schedulePost(tx, post, now)
}

/** Also tries a failed post again, and brings a scheduled one forward. */
export const approvePost = (post: Post, { now, despiteReview }: Approval): Promise<Post> =>
  act(post, UNPUBLISHED, async (tx, locked) => {
    if (locked.state === 'review' && !despiteReview) {
      throw conflict(`This post is held for review. ${locked.reason}`)
    }
    if (locked.state === 'scheduled' && !now) return locked
    return approve(tx, locked, Boolean(now))
  })

export interface Approvals {
  approved: number
  setAside: number
}

/** Approves those that are still drafts; with `now`, also brings the scheduled ones forward. */
export async function approveDrafts(posts: Post[], now: boolean): Promise<Approvals> {
  const approvals = { approved: 0, setAside: 0 }
  for (const post of posts) {
    const result = await withPost(post, async (tx, locked) => {
      const eligible = locked.state === 'draft' || (now && locked.state === 'scheduled')
      const mayBeOut = isInFlight(locked) || locked.send?.state === 'unknown'
      return eligible && !mayBeOut ? approve(tx, locked, now) : null
    })
    if (result) approvals[result.state === 'scheduled' ? 'approved' : 'setAside']++
  }
  return approvals
}

export const skipPost = (post: Post): Promise<Post> =>
  act(post, UNPUBLISHED, (tx, locked) =>
    setAside(tx, locked, 'skipped', 'It was skipped by hand.', { skippedByHand: true })
  )

/** Takes a skipped post back to where it awaits approval. */
export const restorePost = (post: Post): Promise<Post> =>
  act(post, ['skipped'], async (tx, locked) => {
    const unwanted = whyUnwanted(locked)
    if (unwanted) throw conflict(unwanted)
    const hold = reasonToHold(locked.text, await subjectOf(tx, locked.listing, locked.change))
    await refreshPostsSoon(tx, { listingId: locked.listingId })
    return setAside(tx, locked, hold ? 'review' : 'draft', hold)
  })

export const retractPost = (post: Post): Promise<Post> => act(post, ['posted'], queueRetraction)
