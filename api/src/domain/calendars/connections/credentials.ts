import type { CalendarConnection } from '@prisma/client'

import { raiseAttention } from 'src/domain/attention'
import { decrypt, encrypt } from 'src/lib/crypto'
import { db, takeLock, type Tx } from 'src/lib/db'
import { fromNow, MINUTE, SECOND } from 'src/lib/time'
import { requestServiceAccountTokens } from 'src/providers/calendar/google/auth'
import { type OAuthTokens, refreshTokens } from 'src/providers/calendar/oauth'
import type { CalendarAccess, CalendarProvider } from 'src/providers/calendar/provider'
import { CALENDAR_SERVICES } from 'src/providers/calendar/services'
import { ProviderError } from 'src/providers/failure'

const CALL_TIMEOUT = 15 * SECOND
export const CALENDAR_SETTINGS_LINK = { path: '/settings/calendars', label: 'Calendar settings' }

/** This key identifies the connection in the outbox and in its attention item. */
export const toCalendarConnectionKey = (connectionId: string): string =>
  `calendar-connection:${connectionId}`

export const getCalendarServiceName = ({ service }: Pick<CalendarConnection, 'service'>): string =>
  CALENDAR_SERVICES[service].name

const reconnectFailure = (connection: CalendarConnection): ProviderError =>
  new ProviderError('reconnect', `${getCalendarServiceName(connection)} needs to be reconnected.`)

export const toEncryptedTokens = (
  tokens: OAuthTokens
): Pick<CalendarConnection, 'accessToken' | 'accessTokenExpiresAt'> & {
  refreshToken?: string
} => ({
  accessToken: encrypt(tokens.accessToken),
  accessTokenExpiresAt: tokens.expiresAt,
  refreshToken: tokens.refreshToken && encrypt(tokens.refreshToken),
})

/** Raises one attention item for the agent. Reconnecting clears it. */
async function markConnectionBroken(tx: Tx, id: string, failure: ProviderError): Promise<void> {
  const [connection] = await tx.calendarConnection.updateManyAndReturn({
    where: { id, brokenAt: null, disconnectedAt: null },
    data: { brokenAt: new Date() },
  })
  if (!connection) return
  await raiseAttention(tx, {
    key: toCalendarConnectionKey(id),
    kind: 'calendar_connection',
    subjectId: id,
    ownerId: connection.agentId,
    title: `Reconnect ${getCalendarServiceName(connection)} (${connection.account})`,
    cause: `${failure.message} Until you reconnect or disconnect it, new bookings stay unconfirmed and your showings are not added to it.`,
    link: { ...CALENDAR_SETTINGS_LINK, label: 'Reconnect' },
    actions: [],
  })
}

function findUsableToken(connection: CalendarConnection, rejected?: string): string | null {
  if (connection.brokenAt || connection.disconnectedAt) throw reconnectFailure(connection)
  const { accessToken, accessTokenExpiresAt } = connection
  if (!accessToken || !accessTokenExpiresAt || accessTokenExpiresAt < fromNow(MINUTE)) return null
  const token = decrypt(accessToken)
  return token === rejected ? null : token
}

function fetchNewTokens(connection: CalendarConnection): Promise<OAuthTokens> {
  if (connection.viaServiceAccount) return requestServiceAccountTokens()
  const app = CALENDAR_SERVICES[connection.service].getOAuthApp()
  if (!app)
    throw new ProviderError('terminal', `${getCalendarServiceName(connection)} is not set up.`)
  return refreshTokens(app, decrypt(connection.refreshToken as string))
}

/** Renews under a lock, so a second worker reuses the token that the first one saved. */
const renewToken = (id: string, rejected?: string): Promise<string> =>
  db.$transaction(async (tx) => {
    await takeLock(tx, toCalendarConnectionKey(id))
    const connection = await tx.calendarConnection.findUniqueOrThrow({ where: { id } })
    const current = findUsableToken(connection, rejected)
    if (current) return current
    const tokens = await fetchNewTokens(connection)
    await tx.calendarConnection.update({ where: { id }, data: toEncryptedTokens(tokens) })
    return tokens.accessToken
  })

// Callers in one process share a renewal, so that a burst does not fill the pool with waiters.
const renewals = new Map<string, Promise<string>>()

function createConnectionAccess(
  connection: CalendarConnection,
  timeoutMs = CALL_TIMEOUT
): CalendarAccess {
  const { id } = connection
  let cached: string | null = null
  return {
    timeoutMs,
    async token(rejected) {
      cached ??= findUsableToken(connection)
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
export const createTokenAccess = ({ accessToken }: OAuthTokens): CalendarAccess => ({
  timeoutMs: CALL_TIMEOUT,
  token: async () => accessToken,
})

const openProvider = (connection: CalendarConnection, timeoutMs?: number): CalendarProvider =>
  CALENDAR_SERVICES[connection.service].createProvider(
    createConnectionAccess(connection, timeoutMs),
    connection.account
  )

/** Calls the provider, and marks the connection as broken if its credentials are rejected. */
export async function withCalendarProvider<Result>(
  connection: CalendarConnection,
  work: (provider: CalendarProvider) => Promise<Result>,
  timeoutMs?: number
): Promise<Result> {
  try {
    return await work(openProvider(connection, timeoutMs))
  } catch (error) {
    if (error instanceof ProviderError && error.kind === 'reconnect') {
      await db.$transaction(async (tx) => {
        // A call that began before the agent reconnected says nothing about the new credentials.
        const now = await tx.calendarConnection.findUnique({ where: { id: connection.id } })
        if (now && +now.connectedAt === +connection.connectedAt)
          await markConnectionBroken(tx, now.id, error)
      })
    }
    throw error
  }
}
