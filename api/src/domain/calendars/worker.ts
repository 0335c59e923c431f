import { accessChangedJob } from 'src/domain/accounts'
import { type AreaWorker, onJob, onSchedule } from 'src/domain/outbox'

import { disconnectIfAgentDeactivated } from './connections/disconnect'
import { calendarChannel } from './ownEvents/calendarChannel'
import { checkOwnEvent, checkOwnEventJob } from './ownEvents/detectAgentChanges'
import { rewriteEvents, rewriteEventsJob } from './ownEvents/rewriteEvents'
import { pollCalendars, pollCalendarsJob } from './sync/pollCalendars'
import { queueCalendarSync, syncCalendar, syncCalendarJob } from './sync/syncCalendar'
import { blockTimeOff, TIME_OFF_KIND } from './timeOff'

export const calendarsWorker: AreaWorker = {
  channels: [calendarChannel],
  handlers: [
    onJob(syncCalendarJob, ({ calendarId }) => syncCalendar(calendarId)),
    onJob(checkOwnEventJob, ({ key }) => checkOwnEvent(key)),
    onJob(rewriteEventsJob, ({ agentId }) => rewriteEvents(agentId)),
    onJob(accessChangedJob, disconnectIfAgentDeactivated),
    onSchedule('* * * * *', pollCalendarsJob, pollCalendars),
  ],
  attention: {
    [TIME_OFF_KIND]: blockTimeOff,
    calendar_sync: (tx, { subjectId }) => queueCalendarSync(tx, subjectId as string),
  },
}
