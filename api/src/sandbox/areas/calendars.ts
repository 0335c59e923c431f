import type { CalendarService } from '@prisma/client'

import { syncAllCalendars } from 'src/domain/calendars/sync/pollCalendars'
import { db } from 'src/lib/db'
import { googleSettings } from 'src/providers/calendar/google/auth'

import { connectSimulatedCalendar } from '../calendars/connect'
import { controlCalendar } from '../calendars/controlCalendar'
import { googleSimulator } from '../google/simulator'
import { microsoftSimulator } from '../microsoft/simulator'
import { buildSampleCalendarEvents } from '../samples/calendarEvents'

import type { SandboxArea } from './sandboxArea'

/** The admin comes first, and is on Google. */
const chooseService = (index: number): CalendarService => (index === 1 ? 'microsoft' : 'google')

export const calendarsSandbox: SandboxArea = {
  simulators: [googleSimulator, microsoftSimulator],

  async connect({ agents }) {
    for (const [index, agent] of agents.entries())
      await connectSimulatedCalendar(agent, chooseService(index))
  },

  async addSampleData({ agents }) {
    for (const [index, { email: account }] of agents.entries()) {
      const { calendarId } = await controlCalendar(chooseService(index), 'openAccount', { account })
      await controlCalendar(chooseService(index), 'addEvents', {
        calendarId,
        events: buildSampleCalendarEvents(index),
      })
    }
  },

  async describe(admin) {
    // The port may differ from last time, and notifications should not wait for the first poll.
    await syncAllCalendars(db)
    const connection = await db.calendarConnection.findFirst({
      where: { agentId: admin.id, service: 'google', disconnectedAt: null },
      orderBy: { connectedAt: 'asc' },
    })
    const account = connection?.account ?? admin.email
    const { calendarId, lastingToken } = await controlCalendar('google', 'openAccount', { account })
    return {
      google: { apiUrl: googleSettings().GOOGLE_API_URL, calendarId, accessToken: lastingToken },
    }
  },
}
