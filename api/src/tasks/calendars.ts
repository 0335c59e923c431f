import { accessChanged } from 'src/domain/accounts/team'
import { calendarChannel } from 'src/domain/calendars/channel'
import { disconnectIfAgentLeft } from 'src/domain/calendars/connections'
import { checkOwnEvent, checkOwnEventJob } from 'src/domain/calendars/ownChanges'
import { pollCalendars, pollCalendarsJob } from 'src/domain/calendars/polling'
import { rewriteEvents, rewriteEventsJob } from 'src/domain/calendars/rewrite'
import { queueSync, syncCalendar, syncCalendarJob } from 'src/domain/calendars/sync'
import { blockTimeOff, TIME_OFF } from 'src/domain/calendars/timeOff'

import { type Area, every, on } from './area'

export const calendars: Area = {
  channels: [calendarChannel],
  handlers: [
    on(syncCalendarJob, ({ calendarId }) => syncCalendar(calendarId)),
    on(checkOwnEventJob, ({ key }) => checkOwnEvent(key)),
    on(rewriteEventsJob, ({ agentId }) => rewriteEvents(agentId)),
    on(accessChanged, disconnectIfAgentLeft),
    every('* * * * *', pollCalendarsJob, pollCalendars),
  ],
  attention: {
    [TIME_OFF]: blockTimeOff,
    calendar_sync: (tx, { subjectId }) => queueSync(tx, subjectId as string),
  },
}
