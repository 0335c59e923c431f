import type { SocialAccount } from '@prisma/client'

import { raiseAttention } from 'src/domain/attention'
import { decrypt, encrypt } from 'src/lib/crypto'
import { db, takeLock } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { socialProviders } from 'src/providers/social'
import type { SocialAccess, SocialTokens } from 'src/providers/social/provider'

const RENEW_BEFORE_EXPIRY = 5 * MINUTE

export const SOCIAL_ACCOUNTS_LINK = { path: '/settings/social', label: 'Reconnect' }

/** Returns the key that both paused sends and the attention item use for this account. */
export const toSocialConnectionKey = (accountId: string): string => `social:${accountId}`

export const formatSocialAccount = ({ network, name }: SocialAccount): string =>
  `${socialProviders[network].label} (${name})`

export const encryptSocialTokens = (tokens: SocialTokens): SocialTokens => ({
  ...tokens,
  accessToken: encrypt(tokens.accessToken),
  refreshToken: tokens.refreshToken && encrypt(tokens.refreshToken),
})

const isRejectedToken = (error: unknown): error is ProviderError =>
  error instanceof ProviderError && error.kind === 'reconnect'

/** Refreshes under a lock, because a refresh token may work only once. */
function renewTokens(stale: SocialAccount): Promise<SocialAccount> {
  return db.$transaction(
    async (tx) => {
      await takeLock(tx, toSocialConnectionKey(stale.id))
      const account = await tx.socialAccount.findUniqueOrThrow({ where: { id: stale.id } })
      const { refresh } = socialProviders[account.network]
      if (account.accessToken !== stale.accessToken || !account.refreshToken || !refresh) {
        return account
      }
      const tokens = await refresh(decrypt(account.refreshToken)).catch((error: ProviderError) => {
        // Retrying is safe, because no post was made even if the token was used.
        throw error.kind === 'ambiguous' ? new ProviderError('retry', error.message) : error
      })
      return tx.socialAccount.update({
        where: { id: account.id },
        data: encryptSocialTokens(tokens),
      })
    },
    { timeout: 5 * MINUTE }
  )
}

/** Asks the owner to reconnect, unless the account was reconnected after this token was read. */
export async function flagSocialAccountForReconnect(
  account: SocialAccount,
  reason: string
): Promise<void> {
  await db.$transaction(async (tx) => {
    const { count } = await tx.socialAccount.updateMany({
      where: { id: account.id, accessToken: account.accessToken, status: 'connected' },
      data: { status: 'needs_reconnect' },
    })
    if (count === 0) return
    await raiseAttention(tx, {
      key: toSocialConnectionKey(account.id),
      kind: 'socialAccount',
      subjectId: account.id,
      ownerId: account.ownerId,
      title: `${formatSocialAccount(account)} needs reconnecting`,
      cause: `Its posts are waiting and will go out once it is reconnected. ${reason}`,
      link: SOCIAL_ACCOUNTS_LINK,
      actions: [],
    })
  })
}

function toSocialAccess(account: SocialAccount): SocialAccess {
  if (account.status === 'connected' && account.accessToken) {
    return { externalId: account.externalId, accessToken: decrypt(account.accessToken) }
  }
  throw new ProviderError('reconnect', `${formatSocialAccount(account)} needs reconnecting.`)
}

/** Runs `work` with a valid token, renewing it if it is about to expire or is rejected. */
export async function withSocialAccess<Result>(
  accountId: string,
  work: (access: SocialAccess) => Promise<Result>
): Promise<Result> {
  let account = await db.socialAccount.findUniqueOrThrow({ where: { id: accountId } })
  const renewable = account.status === 'connected' && account.refreshToken
  try {
    if (!renewable) return await work(toSocialAccess(account))
    if (!account.expiresAt || account.expiresAt > fromNow(RENEW_BEFORE_EXPIRY)) {
      try {
        return await work(toSocialAccess(account))
      } catch (error) {
        if (!isRejectedToken(error)) throw error
      }
    }
    account = await renewTokens(account)
    return await work(toSocialAccess(account))
  } catch (error) {
    if (isRejectedToken(error)) await flagSocialAccountForReconnect(account, error.message)
    throw error
  }
}
