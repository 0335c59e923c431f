import type { SocialAccount } from '@prisma/client'

import { clearAttention } from 'src/domain/attention/attention'
import { resumeSends } from 'src/domain/outbox/sends'
import { publicUrl } from 'src/lib/config'
import { decrypt, encrypt, randomToken, sameSecret, sign } from 'src/lib/crypto'
import { db, lock, type Tx } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'
import { fromNow, MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { providers } from 'src/providers/social'
import type { Consent, Destination, Network } from 'src/providers/social/provider'

import { ACCOUNTS_LINK, connectionOf, sealTokens } from './access'

const TIME_TO_DECIDE = 15 * MINUTE

const NOTHING_TO_POST_TO: Partial<Record<Network, string>> = {
  facebook: 'Facebook shared no Page. Posts need a Page that you manage, not a personal profile.',
  instagram: 'None of your Facebook Pages has a professional Instagram account linked to it.',
}

export interface Connection {
  connected: SocialAccount[]
  /** This is set if the user has to choose a Page. */
  offerId: string | null
  choices: Pick<Destination, 'externalId' | 'name'>[]
}

const signState = (userId: string, claims: string): string =>
  sign('social-state', `${userId} ${claims}`)

/** Derives the verifier from the state, so nothing is stored until the user has authorized us. */
const consentFor = (state: string): Consent => ({
  redirectUri: publicUrl(ACCOUNTS_LINK.path),
  verifier: sign('social-verifier-1', state) + sign('social-verifier-2', state),
})

/** Returns the URL of the network's authorization page. */
export function startConnecting(userId: string, network: Network): string {
  const provider = providers[network]
  if (!provider.isSetUp()) throw conflict(`${provider.label} is not set up on this installation.`)
  const claims = [network, +fromNow(TIME_TO_DECIDE), randomToken(12)].join('.')
  const state = `${claims}.${signState(userId, claims)}`
  return provider.authorizationUrl(state, consentFor(state))
}

function networkOf(userId: string, state: string): Network {
  const [network, expiresAt, nonce, signature = ''] = state.split('.')
  if (!sameSecret(signature, signState(userId, [network, expiresAt, nonce].join('.')))) {
    throw invalid('state', 'This connection was not started by you. Start again from here.')
  }
  if (Number(expiresAt) < Date.now()) throw invalid('state', 'That took too long. Start again.')
  return network as Network
}

async function saveAccount(
  tx: Tx,
  ownerId: string,
  network: Network,
  { externalId, name, tokens }: Destination
): Promise<SocialAccount> {
  await lock(tx, `social:${network}:${externalId}`)
  const where = { network_externalId: { network, externalId } }
  const known = await tx.socialAccount.findUnique({ where })
  if (known && known.ownerId !== ownerId && known.status !== 'disconnected') {
    throw conflict(`A colleague has connected ${name}. Connecting it twice would post twice.`)
  }
  if (known) {
    await lock(tx, connectionOf(known.id))
    await resumeSends(tx, connectionOf(known.id))
    await clearAttention(tx, connectionOf(known.id))
  }
  const data = { ownerId, name, status: 'connected' as const, ...sealTokens(tokens) }
  return tx.socialAccount.upsert({ where, create: { network, externalId, ...data }, update: data })
}

/** Renews the accounts that the user already has, and offers the rest to choose from. */
export async function finishConnecting(
  userId: string,
  { code, state }: { code: string; state: string }
): Promise<Connection> {
  const network = networkOf(userId, state)
  const found = await providers[network]
    .listDestinations(code, consentFor(state))
    .catch((error) => {
      throw error instanceof ProviderError ? conflict(`Could not connect. ${error.message}`) : error
    })
  if (found.length === 0) throw conflict(NOTHING_TO_POST_TO[network] ?? 'No account was shared.')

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
      data: { userId, network, destinations, expiresAt: fromNow(TIME_TO_DECIDE) },
    })
    const choices = others.map(({ externalId, name }) => ({ externalId, name }))
    return { connected, offerId: offer.id, choices }
  })
}

const reviveDates = (key: string, value: string | null): unknown =>
  value && ['expiresAt', 'reconnectBy'].includes(key) ? new Date(value) : value

export async function chooseDestination(
  userId: string,
  offerId: string,
  externalId: string
): Promise<SocialAccount> {
  const offer = await db.socialOffer.findUnique({ where: { id: offerId, userId } })
  if (!offer) throw notFound('list of Pages')
  if (offer.expiresAt < new Date()) throw conflict('That took too long. Start again.')
  const offered: Destination[] = JSON.parse(decrypt(offer.destinations), reviveDates)
  const chosen = offered.find((destination) => destination.externalId === externalId)
  if (!chosen) throw notFound('Page')
  return db.$transaction(async (tx) => {
    await tx.socialOffer.deleteMany({ where: { id: offerId } })
    return saveAccount(tx, userId, offer.network, chosen)
  })
}
