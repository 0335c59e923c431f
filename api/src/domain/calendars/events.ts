import type { CalendarEvent } from '@prisma/client'

import { defineJob } from 'src/lib/queue'
import type { Attendee } from 'src/providers/calendar/provider'

/** The agent moved an event of ours in their own calendar. Never an echo of our own write. */
export const ownEventChanged = defineJob<{ subject: string; startsAt: string; endsAt: string }>(
  'ownEventChanged',
  'Following a showing that was moved in a calendar'
)

/** The agent deleted a coming event of ours. Calling `putEvent` again would put it back. */
export const ownEventDeleted = defineJob<{ subject: string }>(
  'ownEventDeleted',
  'Following a showing that was deleted from a calendar'
)

/** These `CalendarEvent`s are new, changed or canceled, or gone because their calendar is. */
export const eventsChanged = defineJob<{ agentId: string; eventIds: string[] }>(
  'eventsChanged',
  'Looking at changed meetings'
)

export const attendeesOf = (event: CalendarEvent): Attendee[] => event.attendees as Attendee[]
