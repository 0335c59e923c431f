import type { CalendarEvent } from '@prisma/client'

import { defineJob } from 'src/lib/queue'
import type { Attendee } from 'src/providers/calendar/provider'

/** Runs when the agent moves one of Porchlight's events. Our own writes never trigger it. */
export const ownEventChangedJob = defineJob<{ subject: string; startsAt: string; endsAt: string }>(
  'ownEventChanged',
  'Moving a showing whose calendar event was moved'
)

/** Runs when the agent deletes an upcoming event of ours. `putOwnEvent` would restore it. */
export const ownEventDeletedJob = defineJob<{ subject: string }>(
  'ownEventDeleted',
  'Canceling a showing whose calendar event was deleted'
)

/** Runs when cached events are added, changed, canceled, or deleted with their calendar. */
export const eventsChangedJob = defineJob<{ agentId: string; eventIds: string[] }>(
  'eventsChanged',
  'Processing changed meetings'
)

export const readAttendees = (event: CalendarEvent): Attendee[] => event.attendees as Attendee[]
