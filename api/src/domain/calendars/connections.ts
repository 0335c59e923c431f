import type { CalendarConnection, CalendarService } from '@prisma/client'

import { hasLeft } from 'src/domain/accounts/team'
import { clearAttention } from 'src/domain/attention/attention'
import { dropSends, resumeSends } from 'src/domain/outbox/sends'
import { db, lock, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import type { Tokens } from 'src/providers/calendar/oauth'
import type { RemoteCalendar } from 'src/providers/calendar/provider'
import { CALENDAR_SERVICES } from 'src/providers/calendar/services'

import { accessWith, connectionKey, storedTokens, withProvider } from './access'
import {
  lockCalendarsOf,
  settleShowings,
  startChecking,
  stopChecking,
  SYNC_AFRESH,
} from './choices'
import { queueSync } from './sync'
import { stopWatching } from './watch'

/** A calendar that is no longer listed stays while it is checked, so that its failure shows. */
async function storeCalendars(
  tx: Tx,
  connection: CalendarConnection,
  listed: RemoteCalendar[]
): Promise<void> {
  const { id: connectionId, agentId } = connection
  const agent = await tx.user.findUniqueOrThrow({ where: { id: agentId } })
  for (const { externalId, name, canWrite, timeZone } of listed) {
    const facts = { name, canWrite, timeZone: timeZone ?? agent.timeZone }
    await tx.calendar.upsert({
      where: { connectionId_externalId: { connectionId, externalId } },
      create: { connectionId, agentId, externalId, ...facts },
      update: facts,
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

/** Connects or reconnects. A new connection starts by checking the account's main calendar. */
export const saveConnection = ({
  tokens,
  calendars,
  ...grant
}: Grant): Promise<CalendarConnection> =>
  db.$transaction(async (tx) => {
    const { agentId, service, viaServiceAccount } = grant
    const identity = { agentId, service, account: grant.account.toLowerCase() }
    await lockCalendarsOf(tx, agentId)
    const earlier = await tx.calendarConnection.findFirst({ where: identity })
    if (earlier) await lock(tx, connectionKey(earlier.id))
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

/** Connects whichever account the tokens are for. */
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

/** Needs nothing from the provider, so it works when access is dead. Events already written stay. */
export async function disconnect(connection: CalendarConnection): Promise<void> {
  const { id, agentId } = connection
  const calendars = await db.$transaction(async (tx) => {
    await lockCalendarsOf(tx, agentId)
    // A renewal under way would otherwise store its tokens after these are erased.
    await lock(tx, connectionKey(id))
    await tx.calendarConnection.update({
      where: { id },
      data: { disconnectedAt: new Date(), brokenAt: null, accessToken: null, refreshToken: null },
    })
    const checked = await tx.calendar.findMany({
      where: { connectionId: id, checkedSince: { not: null } },
    })
    for (const calendar of checked) await stopChecking(tx, calendar)
    // Whatever the agent does to these events from now on says nothing about their showings.
    await tx.eventPlacement.updateMany({
      where: { calendar: { connectionId: id }, state: 'wanted' },
      data: { state: 'unwanted' },
    })
    await dropSends(tx, { connection: connectionKey(id) }, 'The calendar was disconnected.')
    await clearAttention(tx, connectionKey(id))
    await settleShowings(tx, agentId)
    return checked
  })
  await Promise.all(calendars.map((calendar) => stopWatching(connection, calendar)))
}

/** Their account is about to be closed, and nobody else could mend or remove the connection. */
export async function disconnectIfAgentLeft({ agentId }: { agentId: string }): Promise<void> {
  if (!(await hasLeft(db, agentId))) return
  const where = { agentId, disconnectedAt: null }
  for (const connection of await db.calendarConnection.findMany({ where })) {
    await disconnect(connection)
  }
}
