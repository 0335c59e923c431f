import type { CalendarConnection, CalendarService } from '@prisma/client'

import { clearAttention } from 'src/domain/attention/attention'
import { resumeSends } from 'src/domain/outbox/sends'
import { db, lock, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import type { Tokens } from 'src/providers/calendar/oauth'
import type { RemoteCalendar } from 'src/providers/calendar/provider'
import { CALENDAR_SERVICES } from 'src/providers/calendar/services'

import { accessWith, connectionKey, storedTokens, withProvider } from './access'
import { lockCalendarsOf, settleShowings, startChecking, SYNC_AFRESH } from './choices'
import { queueSync } from './sync'

/** Keeps a checked calendar that the provider no longer lists, so its sync failure is visible. */
async function storeCalendars(
  tx: Tx,
  connection: CalendarConnection,
  listed: RemoteCalendar[]
): Promise<void> {
  const { id: connectionId, agentId } = connection
  const agent = await tx.user.findUniqueOrThrow({ where: { id: agentId } })
  for (const { externalId, name, canWrite, timeZone } of listed) {
    const fields = { name, canWrite, timeZone: timeZone ?? agent.timeZone }
    await tx.calendar.upsert({
      where: { connectionId_externalId: { connectionId, externalId } },
      create: { connectionId, agentId, externalId, ...fields },
      update: fields,
    })
  }
  const externalId = { notIn: listed.map((calendar) => calendar.externalId) }
  await tx.calendar.deleteMany({
    where: { connectionId, externalId, checkedSince: null, placements: { none: {} } },
  })
}

interface Grant {
  agentId: string
  service: CalendarService
  account: string
  viaServiceAccount: boolean
  tokens: Tokens
  calendars: RemoteCalendar[]
}

/** Creates or restores a connection. A new one starts by checking the primary calendar. */
export const saveConnection = ({
  tokens,
  calendars,
  ...input
}: Grant): Promise<CalendarConnection> =>
  db.$transaction(async (tx) => {
    const { agentId, service, viaServiceAccount } = input
    const identity = { agentId, service, account: input.account.toLowerCase() }
    await lockCalendarsOf(tx, agentId)
    const existing = await tx.calendarConnection.findFirst({ where: identity })
    if (existing) await lock(tx, connectionKey(existing.id))
    const credentials = { ...storedTokens(tokens), viaServiceAccount, connectedAt: new Date() }
    const connection = await tx.calendarConnection.upsert({
      where: { agentId_service_account: identity },
      create: { ...identity, ...credentials },
      update: { ...credentials, brokenAt: null, disconnectedAt: null },
    })
    const connectionId = connection.id
    await storeCalendars(tx, connection, calendars)

    const checked = await tx.calendar.updateManyAndReturn({
      where: { connectionId, checkedSince: { not: null } },
      data: SYNC_AFRESH,
    })
    const externalId = calendars.find(({ primary }) => primary)?.externalId
    const wanted =
      checked.length > 0
        ? checked
        : await tx.calendar.findMany({ where: { connectionId, externalId }, take: 1 })
    for (const calendar of wanted) await startChecking(tx, calendar)

    await clearAttention(tx, connectionKey(connectionId))
    await resumeSends(tx, connectionKey(connectionId))
    await settleShowings(tx, agentId)
    return connection
  })

/** Connects the account that the tokens belong to. */
export async function connectAccount(
  agentId: string,
  service: CalendarService,
  tokens: Tokens
): Promise<CalendarConnection> {
  const { name, open } = CALENDAR_SERVICES[service]
  const { account, calendars } = await open(accessWith(tokens), '').listCalendars()
  if (!account) throw conflict(`This account has no ${name}.`)
  return saveConnection({ agentId, service, account, viaServiceAccount: false, tokens, calendars })
}

/** Picks up calendars that were added or renamed, and syncs the checked ones. */
export async function refreshConnection(connection: CalendarConnection): Promise<void> {
  const listing = connection.viaServiceAccount
    ? null
    : await withProvider(connection, (provider) => provider.listCalendars())
  await db.$transaction(async (tx) => {
    await lockCalendarsOf(tx, connection.agentId)
    if (listing) await storeCalendars(tx, connection, listing.calendars)
    const checked = await tx.calendar.findMany({
      where: { connectionId: connection.id, checkedSince: { not: null } },
    })
    for (const { id } of checked) await queueSync(tx, id)
  })
}

export { disconnect } from 'src/domain/calendars/disconnect' // MOVED
export { disconnectIfAgentLeft } from 'src/domain/calendars/disconnect' // MOVED
