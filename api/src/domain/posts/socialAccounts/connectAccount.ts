import type { SocialAccount } from '@prisma/client'

import { clearAttention } from 'src/domain/attention'
import { resumeSends } from 'src/domain/outbox'
import { buildPublicUrl } from 'src/lib/config'
import { decrypt, encrypt, isSameSecret, generateToken, sign } from 'src/lib/crypto'
import { db, takeLock, type Tx } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'
import { fromNow, MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { socialProviders } from 'src/providers/social'
import type { Network, SocialDestination, SocialOAuthParams } from 'src/providers/social/provider'

import { encryptSocialTokens, SOCIAL_ACCOUNTS_LINK, toSocialConnectionKey } from './accessTokens'

const CONNECT_TIME_LIMIT = 15 * MINUTE

const NO_DESTINATION_MESSAGES: Partial<Record<Network, string>> = {
  facebook: 'Facebook shared no Page. Posts need a Page that you manage, not a personal profile.',
  instagram: 'None of your Facebook Pages has a professional Instagram account linked to it.',
}

interface SocialConnectionResult {
  connected: SocialAccount[]
  /** This is set if the user has to choose a Page. */
  offerId: string | null
  choices: Pick<SocialDestination, 'externalId' | 'name'>[]
}

const signState = (userId: string, claims: string): string =>
  sign('social-state', `${userId} ${claims}`)

/** Derives the verifier from the state, so nothing is stored until the user has authorized us. */
const buildOAuthParams = (state: string): SocialOAuthParams => ({
  redirectUri: buildPublicUrl(SOCIAL_ACCOUNTS_LINK.path),
  verifier: sign('social-verifier-1', state) + sign('social-verifier-2', state),
})

/** Returns the URL of the network's authorization page. */
export function startSocialOAuth(userId: string, network: Network): string {
  const provider = socialProviders[network]
  if (!provider.isSetUp()) throw conflict(`${provider.label} is not set up on this installation.`)
  const claims = [network, +fromNow(CONNECT_TIME_LIMIT), generateToken(12)].join('.')
  const state = `${claims}.${signState(userId, claims)}`
  return provider.authorizationUrl(state, buildOAuthParams(state))
}

function verifyState(userId: string, state: string): Network {
  const [network, expiresAt, nonce, signature = ''] = state.split('.')
  if (!isSameSecret(signature, signState(userId, [network, expiresAt, nonce].join('.')))) {
    throw invalid('state', 'This connection was not started by you. Start again from here.')
  }
  if (Number(expiresAt) < Date.now()) throw invalid('state', 'That took too long. Start again.')
  return network as Network
}

async function saveAccount(
  tx: Tx,
  ownerId: string,
  network: Network,
  { externalId, name, tokens }: SocialDestination
): Promise<SocialAccount> {
  await takeLock(tx, `social:${network}:${externalId}`)
  const where = { network_externalId: { network, externalId } }
  const known = await tx.socialAccount.findUnique({ where })
  if (known && known.ownerId !== ownerId && known.status !== 'disconnected') {
    throw conflict(`A colleague has connected ${name}. Connecting it twice would post twice.`)
  }
  if (known) {
    await takeLock(tx, toSocialConnectionKey(known.id))
    await resumeSends(tx, toSocialConnectionKey(known.id))
    await clearAttention(tx, toSocialConnectionKey(known.id))
  }
  const data = { ownerId, name, status: 'connected' as const, ...encryptSocialTokens(tokens) }
  return tx.socialAccount.upsert({ where, create: { network, externalId, ...data }, update: data })
}

/** Renews the accounts that the user already has, and offers the rest to choose from. */
export async function finishSocialOAuth(
  userId: string,
  { code, state }: { code: string; state: string }
): Promise<SocialConnectionResult> {
  const network = verifyState(userId, state)
  const found = await socialProviders[network]
    .listDestinations(code, buildOAuthParams(state))
    .catch((error) => {
      throw error instanceof ProviderError ? conflict(`Could not connect. ${error.message}`) : error
    })
  if (found.length === 0)
    throw conflict(NO_DESTINATION_MESSAGES[network] ?? 'No account was shared.')

  return db.$transaction(async (tx) => {
    const own = await tx.socialAccount.findMany({
      where: { ownerId: userId, network, status: { not: 'disconnected' } },
    })
    const toConnect = found.filter(
      ({ externalId }) => found.length === 1 || own.some((known) => known.externalId === externalId)
    )
    const connected: SocialAccount[] = []
    for (const one of toConnect) connected.push(await saveAccount(tx, userId, network, one))

    const others = found.filter((one) => !toConnect.includes(one))
    if (others.length === 0) return { connected, offerId: null, choices: [] }
    const destinations = encrypt(JSON.stringify(others))
    const offer = await tx.socialOffer.create({
      data: { userId, network, destinations, expiresAt: fromNow(CONNECT_TIME_LIMIT) },
    })
    const choices = others.map(({ externalId, name }) => ({ externalId, name }))
    return { connected, offerId: offer.id, choices }
  })
}

const reviveDates = (key: string, value: string | null): unknown =>
  value && ['expiresAt', 'reconnectBy'].includes(key) ? new Date(value) : value

export async function chooseSocialDestination(
  userId: string,
  offerId: string,
  externalId: string
): Promise<SocialAccount> {
  const offer = await db.socialOffer.findUnique({ where: { id: offerId, userId } })
  if (!offer) throw notFound('list of Pages')
  if (offer.expiresAt < new Date()) throw conflict('That took too long. Start again.')
  const offered: SocialDestination[] = JSON.parse(decrypt(offer.destinations), reviveDates)
  const chosen = offered.find((destination) => destination.externalId === externalId)
  if (!chosen) throw notFound('Page')
  return db.$transaction(async (tx) => {
    await tx.socialOffer.deleteMany({ where: { id: offerId } })
    return saveAccount(tx, userId, offer.network, chosen)
  })
}
