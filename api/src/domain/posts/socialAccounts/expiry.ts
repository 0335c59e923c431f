import { raiseAttention } from 'src/domain/attention'
import { db } from 'src/lib/db'
import { DAY, formatDateTime, fromNow } from 'src/lib/time'

import {
  flagSocialAccountForReconnect,
  formatSocialAccount,
  SOCIAL_ACCOUNTS_LINK,
  toSocialConnectionKey,
} from './accessTokens'

const WARN_BEFORE_EXPIRY = 7 * DAY

/** Warns the owner once, a week before access expires, if only they can renew it. */
export async function warnOfExpiringSocialAccounts(): Promise<void> {
  const accounts = await db.socialAccount.findMany({
    where: { status: 'connected', reconnectBy: { lte: fromNow(WARN_BEFORE_EXPIRY) } },
  })
  for (const account of accounts) {
    const end = account.reconnectBy as Date
    if (end <= new Date()) {
      await flagSocialAccountForReconnect(account, 'Its access has expired.')
      continue
    }
    const key = toSocialConnectionKey(account.id)
    const title = `${formatSocialAccount(account)} expires soon`
    const warned = { key, title, raisedAt: { gte: new Date(+end - WARN_BEFORE_EXPIRY) } }
    if (await db.attentionItem.count({ where: warned })) continue
    const { timeZone } = await db.user.findUniqueOrThrow({ where: { id: account.ownerId } })
    await raiseAttention(db, {
      key,
      kind: 'socialAccount',
      subjectId: account.id,
      ownerId: account.ownerId,
      title,
      cause: `Reconnect it before ${formatDateTime(end, timeZone)}, or its posts will have to wait.`,
      link: SOCIAL_ACCOUNTS_LINK,
    })
  }
}

export async function deleteExpiredSocialOffers(): Promise<void> {
  await db.socialOffer.deleteMany({ where: { expiresAt: { lt: new Date() } } })
}
