import type { SocialAccount } from '@prisma/client'

import { raiseAttention } from 'src/domain/attention/attention'
import { decrypt, encrypt } from 'src/lib/crypto'
import { db, lock } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { providers } from 'src/providers/social'
import type { Access, Tokens } from 'src/providers/social/provider'

const RENEW_AHEAD = 5 * MINUTE

export const ACCOUNTS_LINK = { path: '/settings/social', label: 'Reconnect' }

/** Returns the key that both paused sends and the attention item use for this account. */
export const connectionOf = (accountId: string): string => `social:${accountId}`

export const accountLabel = ({ network, name }: SocialAccount): string =>
  `${providers[network].label} (${name})`

export const sealTokens = (tokens: Tokens): Tokens => ({
  ...tokens,
  accessToken: encrypt(tokens.accessToken),
  refreshToken: tokens.refreshToken && encrypt(tokens.refreshToken),
})

const isDeadToken = (error: unknown): error is ProviderError =>
  error instanceof ProviderError && error.kind === 'reconnect'

/** Refreshes under a lock, because a refresh token may work only once. */
function renew(stale: SocialAccount): Promise<SocialAccount> {
  return db.$transaction(
    async (tx) => {
      await lock(tx, connectionOf(stale.id))
      const account = await tx.socialAccount.findUniqueOrThrow({ where: { id: stale.id } })
      const { refresh } = providers[account.network]
      if (account.accessToken !== stale.accessToken || !account.refreshToken || !refresh) {
        return account
      }
      const tokens = await refresh(decrypt(account.refreshToken)).catch((error: ProviderError) => {
        // Retrying is safe, because no post was made even if the token was used.
        throw error.kind === 'ambiguous' ? new ProviderError('retry', error.message) : error
      })
      return tx.socialAccount.update({ where: { id: account.id }, data: sealTokens(tokens) })
    },
    { timeout: 5 * MINUTE }
  )
}

/** Asks the owner to reconnect, unless the account was reconnected after this token was read. */
export async function flagForReconnecting(account: SocialAccount, reason: string): Promise<void> {
  await db.$transaction(async (tx) => {
    const { count } = await tx.socialAccount.updateMany({
      where: { id: account.id, accessToken: account.accessToken, status: 'connected' },
      data: { status: 'needs_reconnect' },
    })
    if (count === 0) return
    await raiseAttention(tx, {
      key: connectionOf(account.id),
      kind: 'socialAccount',
      subjectId: account.id,
      ownerId: account.ownerId,
      title: `${accountLabel(account)} needs reconnecting`,
      cause: `Its posts are waiting and will go out once it is reconnected. ${reason}`,
      link: ACCOUNTS_LINK,
      actions: [],
    })
  })
}

function accessOf(account: SocialAccount): Access {
  if (account.status === 'connected' && account.accessToken) {
    return { externalId: account.externalId, accessToken: decrypt(account.accessToken) }
  }
  throw new ProviderError('reconnect', `${accountLabel(account)} needs reconnecting.`)
}

/** Runs `work` with a valid token, renewing it if it is about to expire or is rejected. */
export async function withAccess<Result>(
  accountId: string,
  work: (access: Access) => Promise<Result>
): Promise<Result> {
  let account = await db.socialAccount.findUniqueOrThrow({ where: { id: accountId } })
  const renewable = account.status === 'connected' && account.refreshToken
  try {
    if (!renewable) return await work(accessOf(account))
    if (!account.expiresAt || account.expiresAt > fromNow(RENEW_AHEAD)) {
      try {
        return await work(accessOf(account))
      } catch (error) {
        if (!isDeadToken(error)) throw error
      }
    }
    account = await renew(account)
    return await work(accessOf(account))
  } catch (error) {
    if (isDeadToken(error)) await flagForReconnecting(account, error.message)
    throw error
  }
}
