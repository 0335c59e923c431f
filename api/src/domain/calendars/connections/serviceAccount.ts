import type { CalendarConnection } from '@prisma/client'

import { type Actor, isAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { conflict, forbidden, invalid, notFound } from 'src/lib/errors'
import { getServiceAccount, requestServiceAccountTokens } from 'src/providers/calendar/google/auth'
import { fetchSharedCalendar } from 'src/providers/calendar/google/provider'
import { hasHttpStatus } from 'src/providers/calendar/requests'

import { saveCalendarConnection } from './connect'
import { createTokenAccess } from './credentials'

/** The service account sees every calendar shared with it, so agents may connect only their own. */
async function canConnectCalendar(actor: Actor, calendarId: string): Promise<boolean> {
  if (isAdmin(actor)) return true
  const connections = await db.calendarConnection.findMany({
    where: { service: 'google', account: calendarId },
  })
  if (connections.some(({ agentId }) => agentId === actor.id)) return true
  return connections.length === 0 && calendarId === actor.email.toLowerCase()
}

export async function connectViaServiceAccount(
  actor: Actor,
  calendarId: string,
  agentId: string
): Promise<CalendarConnection> {
  const own = agentId === actor.id
  if (!own && !(isAdmin(actor) && (await db.user.count({ where: { id: agentId } }))))
    throw notFound('agent')
  const account = getServiceAccount()
  if (!account)
    throw conflict('No Google service account is set up on this installation. Ask an admin.')
  if (!(await canConnectCalendar(actor, calendarId))) {
    throw forbidden(
      'You can connect only the calendar of your own email address. An admin can connect others.'
    )
  }

  const tokens = await requestServiceAccountTokens()
  const calendar = await fetchSharedCalendar(createTokenAccess(tokens), calendarId).catch(
    (error) => {
      if (hasHttpStatus(error, 404)) return null
      throw error
    }
  )
  if (!calendar?.canWrite) {
    throw invalid(
      'calendarId',
      `Share this calendar with ${account.email}, allowing "Make changes to events".`
    )
  }
  return saveCalendarConnection({
    agentId,
    service: 'google',
    account: calendarId,
    viaServiceAccount: true,
    tokens,
    calendars: [calendar],
  })
}
