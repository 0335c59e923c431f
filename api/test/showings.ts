import { resolveAttention } from 'src/domain/attention/attentionItems'
import { calendarsWorker } from 'src/domain/calendars/worker'
import type { AreaWorker } from 'src/domain/outbox/areaWorker'
import { createProperty } from 'src/domain/properties/properties'
import { showingsWorker } from 'src/domain/showings/worker'
import { handler as cancelShowing } from 'src/functions/cancelShowing'
import { handler as scheduleShowing } from 'src/functions/scheduleShowing'
import { db } from 'src/lib/db'
import { textingWorker } from 'src/worker/registry'

import { utcTime, useCalendars } from './calendars'
import { openAttention } from './database'
import { call } from './http'
import { testWorker } from './jobs'
import { CLIENT_PHONE, useTexting } from './texting'

export const AGENT_PHONE = '+15125550100'

/**
 * Returns an hour on a day of January 2027 in Chicago. The clock starts on Monday the 4th at 9:00.
 */
export const chicagoTime = (day: number, hour: number) => utcTime(day, hour + 6)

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

export const postBooking = (property, startsAt: Date, fields = {}, options = {}) =>
  call(scheduleShowing, {
    body: {
      propertyId: property.id,
      clientName: 'Avery Sample',
      clientPhone: CLIENT_PHONE,
      requestedTime: startsAt.toISOString(),
      ...fields,
    },
    ...options,
  })

export const postCancellation = (body, as = null) => call(cancelShowing, { body, as })

export const loadShowing = ({ showingId }) =>
  db.showing.findUniqueOrThrow({ where: { id: showingId } })

/** Starts the Twilio and calendar simulators, and one worker for all of a showing's jobs. */
export function useShowings(...otherAreas: AreaWorker[]) {
  const { twilio, sentTo, textIn } = useTexting()
  const { connected } = useCalendars()
  const worker = testWorker(textingWorker, calendarsWorker, showingsWorker, ...otherAreas)

  async function decide(actor, kind: string, action: string) {
    const item = (await openAttention()).find((open) => open.kind === kind)
    await resolveAttention(actor, item.id, action, worker.registry.attention)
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
    finishJobs: () => worker.runFor(10_000),
    runUntil: (moment: Date) => worker.runFor(+moment - Date.now()),
  }
}
