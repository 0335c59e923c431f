import type { Post, SocialAccount } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'
import { providers } from 'src/providers/social'

import { nextTurn, type Schedule } from './schedule'
import { settingsOf } from './settings'

type Queued = Post & { account: SocialAccount }

export async function scheduleOf(tx: Tx, { ownerId, network }: SocialAccount): Promise<Schedule> {
  const settings = await settingsOf(tx, ownerId)
  const { timeZone } = await tx.user.findUniqueOrThrow({ where: { id: ownerId } })
  const dailyCap = Math.min(settings.dailyCap, providers[network].limits.postsPerDay)
  return { ...settings, dailyCap, timeZone }
}

export async function turnsTaken(tx: Tx, accountId: string, exceptId?: string): Promise<Date[]> {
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
export async function earliestTurn(tx: Tx, post: Queued): Promise<Date> {
  if (post.immediate) return new Date()
  const taken = await turnsTaken(tx, post.accountId, post.id)
  return nextTurn(await scheduleOf(tx, post.account), taken, new Date())
}

/** Returns the expected posting time, which also allows for the posts that are waiting. */
export async function plannedTurn(tx: Tx, post: Queued): Promise<Date> {
  const now = new Date()
  const waiting = await tx.$queryRaw<{ at: Date }[]>`
    select greatest(send."dueAt", ${now}) as at
    from "Post" post join "Send" send on send.id = post."sendId"
    where post."accountId" = ${post.accountId} and post.id <> ${post.id}
      and post.state = 'scheduled' and post."turnAt" is null`
  const taken = [...(await turnsTaken(tx, post.accountId, post.id)), ...waiting.map(({ at }) => at)]
  return nextTurn(await scheduleOf(tx, post.account), taken, now)
}
