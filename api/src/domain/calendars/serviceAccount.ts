import type { CalendarConnection } from '@prisma/client'

import { type Actor, isAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { conflict, forbidden, invalid, notFound } from 'src/lib/errors'
import { hasStatus } from 'src/providers/calendar/calls'
import { serviceAccount, serviceAccountTokens } from 'src/providers/calendar/google/auth'
import { sharedCalendar } from 'src/providers/calendar/google/provider'

import { accessWith } from './access'
import { saveConnection } from './connections'

/** The service account sees every calendar shared with it, so agents may connect only their own. */
async function mayClaim(actor: Actor, calendarId: string): Promise<boolean> {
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
  const account = serviceAccount()
  if (!account)
    throw conflict('No Google service account is set up on this installation. Ask an admin.')
  if (!(await mayClaim(actor, calendarId))) {
    throw forbidden(
      'You can connect only the calendar of your own email address. An admin can connect others.'
    )
  }

  const tokens = await serviceAccountTokens()
  const calendar = await sharedCalendar(accessWith(tokens), calendarId).catch((error) => {
    if (hasStatus(error, 404)) return null
    throw error
  })
  if (!calendar?.canWrite) {
    throw invalid(
      'calendarId',
      `Share this calendar with ${account.email}, allowing "Make changes to events".`
    )
  }
  return saveConnection({
    agentId,
    service: 'google',
    account: calendarId,
    viaServiceAccount: true,
    tokens,
    calendars: [calendar],
  })
}
