import { raiseAttention } from 'src/domain/attention/attention'
import { db } from 'src/lib/db'
import { DAY, formatMoment, fromNow } from 'src/lib/time'

import { accountLabel, ACCOUNTS_LINK, connectionOf, flagForReconnecting } from './access'

const WARN_AHEAD = 7 * DAY

/** Warns the owner once, a week before access expires, if only they can renew it. */
export async function warnOfExpiringAccounts(): Promise<void> {
  const accounts = await db.socialAccount.findMany({
    where: { status: 'connected', reconnectBy: { lte: fromNow(WARN_AHEAD) } },
  })
  for (const account of accounts) {
    const end = account.reconnectBy as Date
    if (end <= new Date()) {
      await flagForReconnecting(account, 'Its access has expired.')
      continue
    }
    const key = connectionOf(account.id)
    const title = `${accountLabel(account)} expires soon`
    const warned = { key, title, raisedAt: { gte: new Date(+end - WARN_AHEAD) } }
    if (await db.attentionItem.count({ where: warned })) continue
    const { timeZone } = await db.user.findUniqueOrThrow({ where: { id: account.ownerId } })
    await raiseAttention(db, {
      key,
      kind: 'socialAccount',
      subjectId: account.id,
      ownerId: account.ownerId,
      title,
      cause: `Reconnect it before ${formatMoment(end, timeZone)}, or its posts will have to wait.`,
      link: ACCOUNTS_LINK,
    })
  }
}

export async function forgetExpiredOffers(): Promise<void> {
  await db.socialOffer.deleteMany({ where: { expiresAt: { lt: new Date() } } })
}
