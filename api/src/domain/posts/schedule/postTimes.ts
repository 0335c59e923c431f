import type { Post, SocialAccount } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'
import { socialProviders } from 'src/providers/social'

import { findNextPostTime, type PostingSchedule } from './findNextPostTime'
import { loadPostingSettings } from './postingSettings'

type PostWithAccount = Post & { account: SocialAccount }

export async function loadPostingSchedule(
  tx: Tx,
  { ownerId, network }: SocialAccount
): Promise<PostingSchedule> {
  const settings = await loadPostingSettings(tx, ownerId)
  const { timeZone } = await tx.user.findUniqueOrThrow({ where: { id: ownerId } })
  const dailyCap = Math.min(settings.dailyCap, socialProviders[network].limits.postsPerDay)
  return { ...settings, dailyCap, timeZone }
}

export async function loadUsedPostTimes(
  tx: Tx,
  accountId: string,
  exceptId?: string
): Promise<Date[]> {
  const posts = await tx.post.findMany({
    where: { accountId, id: { not: exceptId }, turnAt: { gt: fromNow(-2 * DAY) } },
    select: { turnAt: true },
  })
  return posts.map(({ turnAt }) => turnAt as Date)
}

/**
 * Returns the earliest time that the published posts allow. The result is reliable only under the
 * account's lock.
 */
export async function findEarliestPostTime(tx: Tx, post: PostWithAccount): Promise<Date> {
  if (post.immediate) return new Date()
  const taken = await loadUsedPostTimes(tx, post.accountId, post.id)
  return findNextPostTime(await loadPostingSchedule(tx, post.account), taken, new Date())
}

/** Returns the expected posting time, which also allows for the posts that are waiting. */
export async function planPostTime(tx: Tx, post: PostWithAccount): Promise<Date> {
  const now = new Date()
  const waiting = await tx.$queryRaw<{ at: Date }[]>`
    select greatest(send."dueAt", ${now}) as at
    from "Post" post join "Send" send on send.id = post."sendId"
    where post."accountId" = ${post.accountId} and post.id <> ${post.id}
      and post.state = 'scheduled' and post."turnAt" is null`
  const taken = [
    ...(await loadUsedPostTimes(tx, post.accountId, post.id)),
    ...waiting.map(({ at }) => at),
  ]
  return findNextPostTime(await loadPostingSchedule(tx, post.account), taken, now)
}
