import type { CalendarConnection, CalendarService } from '@prisma/client'

import { clearAttention } from 'src/domain/attention'
import { resumeSends } from 'src/domain/outbox'
import { db, takeLock, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import type { OAuthTokens } from 'src/providers/calendar/oauth'
import type { RemoteCalendar } from 'src/providers/calendar/provider'
import { CALENDAR_SERVICES } from 'src/providers/calendar/services'

import { queueCalendarSync } from '../sync/syncCalendar'

import {
  toCalendarConnectionKey,
  createTokenAccess,
  toEncryptedTokens,
  withCalendarProvider,
} from './credentials'
import {
  ensureShowingsCalendar,
  lockAgentCalendars,
  RESET_SYNC_FIELDS,
  startCheckingCalendar,
} from './selectCalendars'

/** Keeps a checked calendar that the provider no longer lists, so its sync failure is visible. */
async function saveCalendars(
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

interface ConnectionInput {
  agentId: string
  service: CalendarService
  account: string
  viaServiceAccount: boolean
  tokens: OAuthTokens
  calendars: RemoteCalendar[]
}

/** Creates or restores a connection. A new one starts by checking the primary calendar. */
export const saveCalendarConnection = ({
  tokens,
  calendars,
  ...input
}: ConnectionInput): Promise<CalendarConnection> =>
  db.$transaction(async (tx) => {
    const { agentId, service, viaServiceAccount } = input
    const identity = { agentId, service, account: input.account.toLowerCase() }
    await lockAgentCalendars(tx, agentId)
    const existing = await tx.calendarConnection.findFirst({ where: identity })
    if (existing) await takeLock(tx, toCalendarConnectionKey(existing.id))
    const credentials = { ...toEncryptedTokens(tokens), viaServiceAccount, connectedAt: new Date() }
    const connection = await tx.calendarConnection.upsert({
      where: { agentId_service_account: identity },
      create: { ...identity, ...credentials },
      update: { ...credentials, brokenAt: null, disconnectedAt: null },
    })
    const connectionId = connection.id
    await saveCalendars(tx, connection, calendars)

    const checked = await tx.calendar.updateManyAndReturn({
      where: { connectionId, checkedSince: { not: null } },
      data: RESET_SYNC_FIELDS,
    })
    const externalId = calendars.find(({ primary }) => primary)?.externalId
    const wanted =
      checked.length > 0
        ? checked
        : await tx.calendar.findMany({ where: { connectionId, externalId }, take: 1 })
    for (const calendar of wanted) await startCheckingCalendar(tx, calendar)

    await clearAttention(tx, toCalendarConnectionKey(connectionId))
    await resumeSends(tx, toCalendarConnectionKey(connectionId))
    await ensureShowingsCalendar(tx, agentId)
    return connection
  })

/** Connects the account that the tokens belong to. */
export async function connectCalendarAccount(
  agentId: string,
  service: CalendarService,
  tokens: OAuthTokens
): Promise<CalendarConnection> {
  const { name, createProvider } = CALENDAR_SERVICES[service]
  const { account, calendars } = await createProvider(createTokenAccess(tokens), '').listCalendars()
  if (!account) throw conflict(`This account has no ${name}.`)
  return saveCalendarConnection({
    agentId,
    service,
    account,
    viaServiceAccount: false,
    tokens,
    calendars,
  })
}

/** Picks up calendars that were added or renamed, and syncs the checked ones. */
export async function refreshConnection(connection: CalendarConnection): Promise<void> {
  const listing = connection.viaServiceAccount
    ? null
    : await withCalendarProvider(connection, (provider) => provider.listCalendars())
  await db.$transaction(async (tx) => {
    await lockAgentCalendars(tx, connection.agentId)
    if (listing) await saveCalendars(tx, connection, listing.calendars)
    const checked = await tx.calendar.findMany({
      where: { connectionId: connection.id, checkedSince: { not: null } },
    })
    for (const { id } of checked) await queueCalendarSync(tx, id)
  })
}
