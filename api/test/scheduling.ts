import { resolveAttention } from 'src/domain/attention/resolve'
import { createProperty } from 'src/domain/scheduling/properties'
import { handler as cancelShowing } from 'src/functions/cancelShowing'
import { handler as scheduleShowing } from 'src/functions/scheduleShowing'
import { db } from 'src/lib/db'
import type { Area } from 'src/tasks/area'
import { calendars } from 'src/tasks/calendars'
import { messaging } from 'src/tasks/messaging'
import { scheduling } from 'src/tasks/scheduling'

import { at, useCalendars } from './calendars'
import { openAttention } from './database'
import { call } from './http'
import { testWorker } from './jobs'
import { CLIENT, useTexting } from './texting'

export const AGENT = '+15125550100'

/**
 * Returns an hour on a day of January 2027 in Chicago. The clock starts on Monday the 4th at 9:00.
 */
export const chicago = (day: number, hour: number) => at(day, hour + 6)

export const addProperty = (agent, overrides = {}) =>
  createProperty(agent, {
    address: '12 Example Lane',
    timeZone: 'America/Chicago',
    availabilityRules: [1, 2, 3, 4, 5, 6].map((dayOfWeek) => ({
      dayOfWeek,
      slots: ['09:00-17:00'],
    })),
    ...overrides,
  })

export const book = (property, startsAt: Date, fields = {}, options = {}) =>
  call(scheduleShowing, {
    body: {
      propertyId: property.id,
      clientName: 'Avery Sample',
      clientPhone: CLIENT,
      requestedTime: startsAt.toISOString(),
      ...fields,
    },
    ...options,
  })

export const cancel = (body, as = null) => call(cancelShowing, { body, as })

export const showingRow = ({ showingId }) =>
  db.showing.findUniqueOrThrow({ where: { id: showingId } })

/** Starts the Twilio and calendar simulators, and one worker for all of a showing's jobs. */
export function useScheduling(...otherAreas: Area[]) {
  const { twilio, sentTo, textIn } = useTexting()
  const { connected } = useCalendars()
  const worker = testWorker(messaging, calendars, scheduling, ...otherAreas)

  async function decide(actor, kind: string, action: string) {
    const item = (await openAttention()).find((open) => open.kind === kind)
    await resolveAttention(actor, item.id, action, worker.wiring.attention)
    await worker.runDue()
  }

  return {
    twilio,
    sentTo,
    textIn,
    connected,
    worker,
    decide,
    /** Runs long enough for queued texts and consecutive calendar writes to finish. */
    settle: () => worker.runFor(10_000),
    runUntil: (moment: Date) => worker.runFor(+moment - Date.now()),
  }
}
