import type { SocialAccount } from '@prisma/client'

import { clearAttention } from 'src/domain/attention/attention'
import { db, lock } from 'src/lib/db'

import { refreshPostsSoon } from '../refresh'

import { connectionOf } from './access'

/** Deletes the tokens without calling the network, so it also works when they are invalid. */
export const disconnectAccount = ({ id }: SocialAccount): Promise<SocialAccount> =>
  db.$transaction(async (tx) => {
    await lock(tx, connectionOf(id))
    await clearAttention(tx, connectionOf(id))
    await refreshPostsSoon(tx, { accountId: id })
    const noTokens = { accessToken: null, refreshToken: null, expiresAt: null, reconnectBy: null }
    return tx.socialAccount.update({
      where: { id },
      data: { status: 'disconnected', isBrokerage: false, ...noTokens },
    })
  })

export const markAsBrokerage = (
  { id }: SocialAccount,
  isBrokerage: boolean
): Promise<SocialAccount> =>
  db.$transaction(async (tx) => {
    await refreshPostsSoon(tx, { accountId: id })
    return tx.socialAccount.update({ where: { id }, data: { isBrokerage } })
  })
