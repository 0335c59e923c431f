import type { PostingSettings, SocialAccount } from '@prisma/client'

import { rescheduleSends } from 'src/domain/outbox'
import { db, type Tx } from 'src/lib/db'

import { lockPostQueue } from '../postState'
import { enqueuePostRefresh } from '../refreshPosts'

import { findNextPostTime } from './findNextPostTime'
import { savePostingSettings } from './postingSettings'
import { loadPostingSchedule, loadUsedPostTimes } from './postTimes'

async function reschedulePosts(tx: Tx, account: SocialAccount): Promise<void> {
  await lockPostQueue(tx, account.id)
  const sends = await tx.$queryRaw<{ id: string }[]>`
    select send.id from "Post" post join "Send" send on send.id = post."sendId"
    where post."accountId" = ${account.id} and not post.immediate and post."turnAt" is null
      and send.state = 'pending' and send.attempts = 0
    order by send."dueAt", post."createdAt"`
  const schedule = await loadPostingSchedule(tx, account)
  const taken = await loadUsedPostTimes(tx, account.id)
  let postAt = new Date()
  for (const { id } of sends) {
    postAt = findNextPostTime(schedule, taken, postAt)
    taken.push(postAt)
    await rescheduleSends(tx, { id }, postAt)
  }
}

/** Saves the settings, and applies the new schedule, banner and logo to waiting posts. */
export const changePostingSettings = (
  ownerId: string,
  changes: Parameters<typeof savePostingSettings>[2]
): Promise<PostingSettings> =>
  db.$transaction(async (tx) => {
    const settings = await savePostingSettings(tx, ownerId, changes)
    const accounts = await tx.socialAccount.findMany({ where: { ownerId }, orderBy: { id: 'asc' } })
    for (const account of accounts) await reschedulePosts(tx, account)
    await enqueuePostRefresh(tx, { ownerId })
    return settings
  })
