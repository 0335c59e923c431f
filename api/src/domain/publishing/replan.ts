import type { PostingSettings, SocialAccount } from '@prisma/client'

import { rescheduleSends } from 'src/domain/outbox/sends'
import { db, type Tx } from 'src/lib/db'

import { lockQueue } from './moves'
import { refreshPostsSoon } from './refresh'
import { nextTurn } from './schedule'
import { storeSettings } from './settings'
import { scheduleOf, turnsTaken } from './turns'

async function replan(tx: Tx, account: SocialAccount): Promise<void> {
  await lockQueue(tx, account.id)
  const sends = await tx.$queryRaw<{ id: string }[]>`
    select send.id from "Post" post join "Send" send on send.id = post."sendId"
    where post."accountId" = ${account.id} and not post.immediate and post."turnAt" is null
      and send.state = 'pending' and send.attempts = 0
    order by send."dueAt", post."createdAt"`
  const schedule = await scheduleOf(tx, account)
  const taken = await turnsTaken(tx, account.id)
  let postAt = new Date()
  for (const { id } of sends) {
    postAt = nextTurn(schedule, taken, postAt)
    taken.push(postAt)
    await rescheduleSends(tx, { id }, postAt)
  }
}

/** Saves the settings, and applies the new schedule, banner and logo to waiting posts. */
export const changeSettings = (
  ownerId: string,
  changes: Parameters<typeof storeSettings>[2]
): Promise<PostingSettings> =>
  db.$transaction(async (tx) => {
    const settings = await storeSettings(tx, ownerId, changes)
    const accounts = await tx.socialAccount.findMany({ where: { ownerId }, orderBy: { id: 'asc' } })
    for (const account of accounts) await replan(tx, account)
    await refreshPostsSoon(tx, { ownerId })
    return settings
  })
