import { Prisma, type Send } from '@prisma/client'

import type { Channel, Objection, Performed, Plan } from 'src/domain/outbox/channel'
import { VERIFY_DELAYS } from 'src/domain/outbox/transitions'
import { db, type Tx } from 'src/lib/db'
import { fromNow, SECOND } from 'src/lib/time'
import { providers } from 'src/providers/social'
import type { Published } from 'src/providers/social/provider'

import { accountLabel, connectionOf, withAccess } from './accounts/access'
import { type LoadedPost, loadPost, POST_CHANNEL, postPath, withPost } from './moves'
import { isCurrent, reconcile, refreshImages } from './refresh'
import { lookFor, stagePost } from './staging'
import { earliestTurn } from './turns'
import { publicAddress } from './wording/values'

const GONE = { drop: 'The post is no longer in the queue.' }

const performed = ({ id }: LoadedPost, { externalId, url, httpStatus }: Published): Performed => ({
  record: (tx) => tx.post.updateMany({ where: { id }, data: { externalId, url } }),
  httpStatus,
  detail: externalId ? `Published as ${externalId}.` : 'Published.',
})

/**
 * Checks the post against its listing and the schedule. Any change to a post also releases its
 * claim, so a lost claim stops this attempt.
 */
async function objectionTo(tx: Tx, post: LoadedPost, { claim }: Send): Promise<Objection | null> {
  if (post.state !== 'scheduled' || post.send?.claim !== claim) return GONE
  if (await reconcile(tx, post)) return GONE
  const postAt = await earliestTurn(tx, post)
  return postAt > new Date() ? { waitUntil: postAt } : null
}

async function prepare(send: Send): Promise<Plan> {
  const queued = await loadPost(db, { sendId: send.id })
  if (queued?.state !== 'scheduled') return GONE
  const { account, unsureSince } = queued
  const provider = providers[account.network]
  if (account.status === 'needs_reconnect' || !provider.isSetUp()) {
    const reason = `${accountLabel(account)} needs reconnecting.`
    return { holdFor: connectionOf(account.id), reason }
  }
  if (unsureSince && account.status === 'connected') {
    const found = await lookFor(queued, unsureSince, false)
    if (typeof found === 'object') return { call: async () => performed(queued, found) }
  }

  const earlyBlocker = await withPost(queued, (tx, post) => objectionTo(tx, post, send))
  if (earlyBlocker) return earlyBlocker
  await refreshImages(queued)
  const post = await loadPost(db, { id: queued.id })
  if (post?.send?.claim !== send.claim) return GONE
  const staged = await stagePost(post)
  if (!staged) {
    return { waitUntil: fromNow(3 * SECOND), reason: `${provider.label} is processing the photos.` }
  }

  const call = async (): Promise<Performed> =>
    performed(
      post,
      await withAccess(account.id, (access) => provider.publish(access, staged, !!unsureSince))
    )
  // Uploading takes a while, so everything is checked again as the posting time is recorded.
  const plan = await withPost(post, async (tx, latest): Promise<Plan> => {
    const blocker = await objectionTo(tx, latest, send)
    if (blocker) return blocker
    await tx.post.update({ where: { id: post.id }, data: { turnAt: new Date() } })
    return { call }
  })
  return plan ?? GONE
}

export const postChannel: Channel = {
  name: POST_CHANNEL,
  prepare,

  async verify(send) {
    const post = await loadPost(db, { sendId: send.id })
    if (!post || !send.calledAt) return 'unsure'
    const found = await lookFor(post, send.calledAt, await isCurrent(db, post))
    if (typeof found === 'object') return performed(post, found)
    // A network's list of posts can lag, so only the last check can show that it is absent.
    const isLastCheck = send.verifications === VERIFY_DELAYS.length - 1
    return found === 'absent' && isLastCheck ? 'not_performed' : 'unsure'
  },

  async describe(tx, send) {
    const post = await loadPost(tx, { sendId: send.id })
    if (!post) return null
    return {
      name: `The post about ${publicAddress(post.listing)} on ${accountLabel(post.account)}`,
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
