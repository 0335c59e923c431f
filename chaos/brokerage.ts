// Creates the people, properties, accounts and feed that a run works with.
import type { CalendarService, Property, User } from '@prisma/client'
import { issueApiKey } from 'api/src/domain/accounts/apiKeys'
import { addFeed } from 'api/src/domain/listings/feeds/feeds'
import { chooseOffices } from 'api/src/domain/listings/offices/chooseOffices'
import { savePostingSettings } from 'api/src/domain/posts/schedule/postingSettings'
import { createProperty } from 'api/src/domain/properties/properties'
import { db } from 'api/src/lib/db'
import { DAY, HOUR } from 'api/src/lib/time'
import { NETWORKS } from 'api/src/providers/social/provider'
import { connectSimulatedCalendar } from 'api/src/sandbox/calendars/connect'
import { controlCalendar } from 'api/src/sandbox/calendars/controlCalendar'
import { mlsSimulatorSettings, RESO_LOGIN } from 'api/src/sandbox/mls/settings'
import { connectSimulatedNetwork } from 'api/src/sandbox/social/connect'

import { listBusyHours, type WorkloadSize } from './workload'

export interface Agent {
  user: User
  apiKey: string
  service: CalendarService
  calendarId: string
  properties: Property[]
}

export interface Brokerage {
  /** The first agent is the admin. */
  agents: Agent[]
  /** Converts an hour of the workload's plan to a time. */
  toTime(hour: number): Date
}

const ALWAYS_OPEN = [1, 2, 3, 4, 5, 6, 7].map((dayOfWeek) => ({
  dayOfWeek,
  slots: ['00:00-24:00'],
}))

async function setUpAgent(user: User, service: CalendarService): Promise<Agent> {
  const properties: Property[] = []
  for (const street of ['First', 'Second']) {
    const address = `${properties.length + 1} ${street} ${user.name} Lane`
    const hours = { timeZone: 'UTC', availabilityRules: ALWAYS_OPEN, stepMinutes: 30 }
    // Reminders are off, because they would be due only after the run has ended.
    properties.push(await createProperty(user, { address, ...hours, reminderMinutes: [] }))
  }
  const anyTime = { opensAt: 0, closesAt: 24 * 60, spacingMinutes: 0, dailyCap: 50 }
  await savePostingSettings(db, user.id, { ...anyTime, automatic: true })
  return {
    user,
    service,
    properties,
    apiKey: (await issueApiKey(db, user.id, 'Chaos')).secret,
    calendarId: (await connectSimulatedCalendar(user, service)).externalId,
  }
}

export async function setUpBrokerage(size: WorkloadSize): Promise<Brokerage> {
  const admin = await db.user.findFirstOrThrow()
  const { timeZone, hashedPassword, salt } = admin
  const bailey = { name: 'Bailey Example', email: 'bailey@realty.example', phone: '+15125550101' }
  const colleague = await db.user.create({ data: { ...bailey, timeZone, hashedPassword, salt } })
  for (const network of NETWORKS)
    await connectSimulatedNetwork(colleague.id, network, colleague.name)
  const agents = [await setUpAgent(admin, 'google'), await setUpAgent(colleague, 'microsoft')]

  const firstHour = Math.ceil(Date.now() / DAY + 1) * DAY
  const toTime = (hour: number): Date => new Date(firstHour + hour * HOUR)
  for (const [index, { service, calendarId }] of agents.entries()) {
    const events = listBusyHours(size)
      .filter(({ agent }) => agent === index)
      .map(({ start }) => ({
        title: 'Dentist',
        start: toTime(start).toISOString(),
        end: toTime(start + 1).toISOString(),
      }))
    await controlCalendar(service, 'addEvents', { calendarId, events })
  }

  const connection = {
    url: `${mlsSimulatorSettings().SANDBOX_RESO_URL}/odata`,
    token: RESO_LOGIN.token,
  }
  await db.$transaction(async (tx) => {
    const feed = { name: 'Example MLS', kind: 'reso', announceBacklog: true, connection } as const
    await chooseOffices(tx, (await addFeed(tx, admin.id, feed)).id, null)
  })
  return { agents, toTime }
}
