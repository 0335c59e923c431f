import type { SocialAccount } from '@prisma/client'

import { clearAttention } from 'src/domain/attention'
import { db, takeLock } from 'src/lib/db'

import { enqueuePostRefresh } from '../refreshPosts'

import { toSocialConnectionKey } from './accessTokens'

/** Deletes the tokens without calling the network, so it also works when they are invalid. */
export const removeSocialConnection = ({ id }: SocialAccount): Promise<SocialAccount> =>
  db.$transaction(async (tx) => {
    await takeLock(tx, toSocialConnectionKey(id))
    await clearAttention(tx, toSocialConnectionKey(id))
    await enqueuePostRefresh(tx, { accountId: id })
    const noTokens = { accessToken: null, refreshToken: null, expiresAt: null, reconnectBy: null }
    return tx.socialAccount.update({
      where: { id },
      data: { status: 'disconnected', isBrokerage: false, ...noTokens },
    })
  })

export const setIsBrokerageAccount = (
  { id }: SocialAccount,
  isBrokerage: boolean
): Promise<SocialAccount> =>
  db.$transaction(async (tx) => {
    await enqueuePostRefresh(tx, { accountId: id })
    return tx.socialAccount.update({ where: { id }, data: { isBrokerage } })
  })
