import { Prisma, type Send } from '@prisma/client'

import {
  type SendBlocker,
  type SendChannel,
  type SendPlan,
  type SendResult,
  VERIFY_DELAYS,
} from 'src/domain/outbox'
import { db, type Tx } from 'src/lib/db'
import { fromNow, SECOND } from 'src/lib/time'
import { socialProviders } from 'src/providers/social'
import type { PublishedPost } from 'src/providers/social/provider'

import { type LoadedPost, loadPost, POST_CHANNEL, postPath, withLockedPost } from '../postState'
import { isPostUpToDate, refreshPostImages, syncPostWithListing } from '../refreshPosts'
import { findEarliestPostTime } from '../schedule/postTimes'
import {
  formatSocialAccount,
  toSocialConnectionKey,
  withSocialAccess,
} from '../socialAccounts/accessTokens'
import { formatPublicAddress } from '../text/placeholderValues'

import { findPublishedPost, stagePost } from './stagePost'

const NO_LONGER_QUEUED = { drop: 'The post is no longer in the queue.' }

const toPerformed = (
  { id }: LoadedPost,
  { externalId, url, httpStatus }: PublishedPost
): SendResult => ({
  record: (tx) => tx.post.updateMany({ where: { id }, data: { externalId, url } }),
  httpStatus,
  detail: externalId ? `Published as ${externalId}.` : 'Published.',
})

/**
 * Checks the post against its listing and the schedule. Any change to a post also releases its
 * claim, so a lost claim stops this attempt.
 */
async function checkBeforePublish(
  tx: Tx,
  post: LoadedPost,
  { claim }: Send
): Promise<SendBlocker | null> {
  if (post.state !== 'scheduled' || post.send?.claim !== claim) return NO_LONGER_QUEUED
  if (await syncPostWithListing(tx, post)) return NO_LONGER_QUEUED
  const postAt = await findEarliestPostTime(tx, post)
  return postAt > new Date() ? { waitUntil: postAt } : null
}

async function preparePost(send: Send): Promise<SendPlan> {
  const queued = await loadPost(db, { sendId: send.id })
  if (queued?.state !== 'scheduled') return NO_LONGER_QUEUED
  const { account, unsureSince } = queued
  const provider = socialProviders[account.network]
  if (account.status === 'needs_reconnect' || !provider.isSetUp()) {
    const reason = `${formatSocialAccount(account)} needs reconnecting.`
    return { pauseFor: toSocialConnectionKey(account.id), reason }
  }
  if (unsureSince && account.status === 'connected') {
    const found = await findPublishedPost(queued, unsureSince, false)
    if (typeof found === 'object') return { call: async () => toPerformed(queued, found) }
  }

  const earlyBlocker = await withLockedPost(queued, (tx, post) =>
    checkBeforePublish(tx, post, send)
  )
  if (earlyBlocker) return earlyBlocker
  await refreshPostImages(queued)
  const post = await loadPost(db, { id: queued.id })
  if (post?.send?.claim !== send.claim) return NO_LONGER_QUEUED
  const staged = await stagePost(post)
  if (!staged) {
    return { waitUntil: fromNow(3 * SECOND), reason: `${provider.label} is processing the photos.` }
  }

  const call = async (): Promise<SendResult> =>
    toPerformed(
      post,
      await withSocialAccess(account.id, (access) =>
        provider.publish(access, staged, !!unsureSince)
      )
    )
  // Uploading takes a while, so everything is checked again as the posting time is recorded.
  const plan = await withLockedPost(post, async (tx, latest): Promise<SendPlan> => {
    const blocker = await checkBeforePublish(tx, latest, send)
    if (blocker) return blocker
    await tx.post.update({ where: { id: post.id }, data: { turnAt: new Date() } })
    return { call }
  })
  return plan ?? NO_LONGER_QUEUED
}

export const postChannel: SendChannel = {
  name: POST_CHANNEL,
  prepare: preparePost,

  async verify(send) {
    const post = await loadPost(db, { sendId: send.id })
    if (!post || !send.calledAt) return 'unsure'
    const found = await findPublishedPost(post, send.calledAt, await isPostUpToDate(db, post))
    if (typeof found === 'object') return toPerformed(post, found)
    // A network's list of posts can lag, so only the last check can show that it is absent.
    const isLastCheck = send.verifications === VERIFY_DELAYS.length - 1
    return found === 'absent' && isLastCheck ? 'not_performed' : 'unsure'
  },

  async describe(tx, send) {
    const post = await loadPost(tx, { sendId: send.id })
    if (!post) return null
    return {
      name: `The post about ${formatPublicAddress(post.listing)} on ${formatSocialAccount(post.account)}`,
      link: { path: postPath(post.id), label: 'Open the post' },
    }
  },

  async onChange(tx, { id: sendId, state, calledAt }, failure) {
    const update = (data: Prisma.PostUpdateManyMutationInput, where = {}): Promise<unknown> =>
      tx.post.updateMany({ where: { sendId, ...where }, data })
    // A crash records no outcome, so any send that needed verifying may have been published.
    const wasVerified = await tx.sendAttempt.count({
      where: { sendId, outcome: { in: ['ambiguous', 'unsure', 'not_performed'] } },
    })
    if (wasVerified) await update({ unsureSince: calledAt }, { unsureSince: null })

    if (state === 'done') await update({ state: 'posted', reason: null, postedAt: new Date() })
    else if (state === 'unknown') await update({ state: 'failed' })
    else if (state === 'failed' || state === 'dead') {
      // A rejected post is uploaded again, unless the upload is needed to verify a lost response.
      const staged = failure?.kind === 'terminal' && !wasVerified ? Prisma.DbNull : undefined
      await update({ state: 'failed', turnAt: null, staged })
    } else if (state === 'pending' || state === 'held') {
      await update({ state: 'scheduled', turnAt: null }, { state: { in: ['scheduled', 'failed'] } })
    }
  },
}
