import type { Calendar, CalendarConnection, CalendarService } from '@prisma/client'

import {
  CALENDAR_SETTINGS_LINK,
  buildCalendarRedirectUri,
  withCalendarProvider,
} from 'src/domain/calendars'
import { db } from 'src/lib/db'
import { HOUR } from 'src/lib/time'
import { getServiceAccount } from 'src/providers/calendar/google/auth'
import { CALENDAR_SERVICES } from 'src/providers/calendar/services'

import {
  type Check,
  type CheckFinding,
  collectFindings,
  failing,
  off,
  ok,
  probeProvider,
  warning,
} from './runCheck'

function checkConnection(
  connection: CalendarConnection & { calendars: Calendar[] }
): Promise<CheckFinding[]> {
  const { account, calendars } = connection
  return probeProvider(account, async () => {
    const span = { start: Date.now(), end: Date.now() + HOUR }
    await withCalendarProvider<unknown>(connection, (provider) =>
      calendars[0] ? provider.listEvents(calendars[0], span) : provider.listCalendars()
    )
    const stuck = calendars.find(({ syncError }) => syncError)
    return stuck
      ? failing(`${account}: “${stuck.name}” is not syncing. ${stuck.syncError}`)
      : ok(`${account} can be read.`)
  })
}

async function checkService(service: CalendarService, settings: string): Promise<CheckFinding[]> {
  const connections = await db.calendarConnection.findMany({
    where: { service, disconnectedAt: null },
    include: { calendars: { where: { checkedSince: { not: null } } } },
    orderBy: { account: 'asc' },
  })
  const isSetUp =
    CALENDAR_SERVICES[service].getOAuthApp() ?? (service === 'google' && getServiceAccount())
  return collectFindings(
    connections.map(checkConnection),
    isSetUp
      ? warning('Nobody has connected a calendar yet. Connect yours to test the credentials.')
      : off(`Set ${settings} and restart.`)
  )
}

export const googleCheck: Check = {
  id: 'google',
  title: 'Google Calendar',
  link: CALENDAR_SETTINGS_LINK,
  run: () => checkService('google', 'GOOGLE_CLIENT_ID and GOOGLE_CLIENT_SECRET'),
  addresses: () => [
    { label: 'The OAuth client’s “Authorized redirect URIs”', url: buildCalendarRedirectUri() },
  ],
  advice: [
    'In a Google Cloud project, enable the Calendar API and create an OAuth client of type “Web application”.',
    'Publish the consent screen, or make it internal. While it is left in “Testing”, Google ends every connection after seven days, and each agent has to reconnect weekly.',
  ],
}

export const microsoftCheck: Check = {
  id: 'microsoft',
  title: 'Outlook calendars',
  link: CALENDAR_SETTINGS_LINK,
  run: () => checkService('microsoft', 'MICROSOFT_CLIENT_ID and MICROSOFT_CLIENT_SECRET'),
  addresses: () => [
    { label: 'The app registration’s “Web” redirect URI', url: buildCalendarRedirectUri() },
  ],
  advice: [
    'Register an app in Microsoft Entra and give it a client secret. The secret expires, so note its date.',
  ],
}
