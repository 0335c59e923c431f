import type { CalendarConnection } from '@prisma/client'

import { raiseAttention } from 'src/domain/attention/attention'
import { decrypt, encrypt } from 'src/lib/crypto'
import { db, lock, type Tx } from 'src/lib/db'
import { fromNow, MINUTE, SECOND } from 'src/lib/time'
import { serviceAccountTokens } from 'src/providers/calendar/google/auth'
import { refreshTokens, type Tokens } from 'src/providers/calendar/oauth'
import type { Access, CalendarProvider } from 'src/providers/calendar/provider'
import { CALENDAR_SERVICES } from 'src/providers/calendar/services'
import { ProviderError } from 'src/providers/failure'

const CALL_TIMEOUT = 15 * SECOND
export const SETTINGS_LINK = { path: '/settings/calendars', label: 'Calendar settings' }

/** This key identifies the connection in the outbox and in its attention item. */
export const connectionKey = (connectionId: string): string => `calendar-connection:${connectionId}`

export const serviceName = ({ service }: Pick<CalendarConnection, 'service'>): string =>
  CALENDAR_SERVICES[service].name

const needsReconnecting = (connection: CalendarConnection): ProviderError =>
  new ProviderError('reconnect', `${serviceName(connection)} needs to be reconnected.`)

export const storedTokens = (
  tokens: Tokens
): Pick<CalendarConnection, 'accessToken' | 'accessTokenExpiresAt'> & {
  refreshToken?: string
} => ({
  accessToken: encrypt(tokens.accessToken),
  accessTokenExpiresAt: tokens.expiresAt,
  refreshToken: tokens.refreshToken && encrypt(tokens.refreshToken),
})

/** Raises one attention item for the agent. Reconnecting clears it. */
async function markBroken(tx: Tx, id: string, failure: ProviderError): Promise<void> {
  const [connection] = await tx.calendarConnection.updateManyAndReturn({
    where: { id, brokenAt: null, disconnectedAt: null },
    data: { brokenAt: new Date() },
  })
  if (!connection) return
  await raiseAttention(tx, {
    key: connectionKey(id),
    kind: 'calendar_connection',
    subjectId: id,
    ownerId: connection.agentId,
    title: `Reconnect ${serviceName(connection)} (${connection.account})`,
    cause: `${failure.message} Until you reconnect or disconnect it, new bookings stay unconfirmed and your showings are not added to it.`,
    link: { ...SETTINGS_LINK, label: 'Reconnect' },
    actions: [],
  })
}

function usableToken(connection: CalendarConnection, rejected?: string): string | null {
  if (connection.brokenAt || connection.disconnectedAt) throw needsReconnecting(connection)
  const { accessToken, accessTokenExpiresAt } = connection
  if (!accessToken || !accessTokenExpiresAt || accessTokenExpiresAt < fromNow(MINUTE)) return null
  const token = decrypt(accessToken)
  return token === rejected ? null : token
}

function newTokens(connection: CalendarConnection): Promise<Tokens> {
  if (connection.viaServiceAccount) return serviceAccountTokens()
  const app = CALENDAR_SERVICES[connection.service].app()
  if (!app) throw new ProviderError('terminal', `${serviceName(connection)} is not set up.`)
  return refreshTokens(app, decrypt(connection.refreshToken as string))
}

/** Renews under a lock, so a second worker reuses the token that the first one saved. */
const renewToken = (id: string, rejected?: string): Promise<string> =>
  db.$transaction(async (tx) => {
    await lock(tx, connectionKey(id))
    const connection = await tx.calendarConnection.findUniqueOrThrow({ where: { id } })
    const current = usableToken(connection, rejected)
    if (current) return current
    const tokens = await newTokens(connection)
    await tx.calendarConnection.update({ where: { id }, data: storedTokens(tokens) })
    return tokens.accessToken
  })

// Callers in one process share a renewal, so that a burst does not fill the pool with waiters.
const renewals = new Map<string, Promise<string>>()

function accessTo(connection: CalendarConnection, timeoutMs = CALL_TIMEOUT): Access {
  const { id } = connection
  let cached: string | null = null
  return {
    timeoutMs,
    async token(rejected) {
      cached ??= usableToken(connection)
      if (cached && cached !== rejected) return cached
      const key = `${id} ${rejected}`
      const renewal =
        renewals.get(key) ?? renewToken(id, rejected).finally(() => renewals.delete(key))
      renewals.set(key, renewal)
      return (cached = await renewal)
    },
  }
}

/** Authorizes the first calls with new tokens, before the connection has been saved. */
export const accessWith = ({ accessToken }: Tokens): Access => ({
  timeoutMs: CALL_TIMEOUT,
  token: async () => accessToken,
})

const providerOf = (connection: CalendarConnection, timeoutMs?: number): CalendarProvider =>
  CALENDAR_SERVICES[connection.service].open(accessTo(connection, timeoutMs), connection.account)

/** Calls the provider, and marks the connection as broken if its credentials are rejected. */
export async function withProvider<Result>(
  connection: CalendarConnection,
  work: (provider: CalendarProvider) => Promise<Result>,
  timeoutMs?: number
): Promise<Result> {
  try {
    return await work(providerOf(connection, timeoutMs))
  } catch (error) {
    if (error instanceof ProviderError && error.kind === 'reconnect') {
      await db.$transaction(async (tx) => {
        // A call that began before the agent reconnected says nothing about the new credentials.
        const now = await tx.calendarConnection.findUnique({ where: { id: connection.id } })
        if (now && +now.connectedAt === +connection.connectedAt) await markBroken(tx, now.id, error)
      })
    }
    throw error
  }
}
