// Connects agents' Google and Outlook calendars, caches their events to know when they are busy,
// and keeps Porchlight's own events in them up to date.
export { buildCachedBusySql, fetchLiveBusyTimes } from './busyTimes'
export { CALENDAR_SETTINGS_LINK, withCalendarProvider } from './connections/credentials'
export { buildCalendarRedirectUri } from './connections/oauth'
export { eventsChangedJob, ownEventChangedJob, ownEventDeletedJob, readAttendees } from './events'
export { labelCalendarSends, putOwnEvent, removeOwnEvent } from './ownEvents/ownEvents'
export { CALENDAR_CHANNEL, deriveEventId, planCalendarWrites } from './ownEvents/placements'
export { syncAllCalendars } from './sync/pollCalendars'
export { syncCalendar } from './sync/syncCalendar'
