import type { CalendarService } from '@prisma/client'

import { syncAllCalendars } from 'src/domain/calendars/polling'
import { db } from 'src/lib/db'
import { googleSettings } from 'src/providers/calendar/google/auth'

import { tellCalendar } from '../calendars/client'
import { connectSimulated } from '../calendars/connect'
import { sampleEvents } from '../calendars/sampleEvents'
import { googleSimulator } from '../google/simulator'
import { microsoftSimulator } from '../microsoft/simulator'
import type { SandboxPart } from '../part'

/** The admin comes first, and is on Google. */
const serviceOf = (index: number): CalendarService => (index === 1 ? 'microsoft' : 'google')

export const calendars: SandboxPart = {
  simulators: [googleSimulator, microsoftSimulator],

  async connect({ agents }) {
    for (const [index, agent] of agents.entries()) await connectSimulated(agent, serviceOf(index))
  },

  async addSampleData({ agents }) {
    for (const [index, { email: account }] of agents.entries()) {
      const { calendarId } = await tellCalendar(serviceOf(index), 'openAccount', { account })
      await tellCalendar(serviceOf(index), 'addEvents', { calendarId, events: sampleEvents(index) })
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
    const { calendarId, lastingToken } = await tellCalendar('google', 'openAccount', { account })
    return {
      google: { apiUrl: googleSettings().GOOGLE_API_URL, calendarId, accessToken: lastingToken },
    }
  },
}
