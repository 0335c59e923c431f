export { listBusyEvents } from './busyTimes'
export { refreshConnection } from './connections/connect'
export { disconnectCalendarAccount } from './connections/disconnect'
export { beginCalendarOAuth, finishCalendarOAuth } from './connections/oauth'
export {
  loadCalendarOverview,
  requireOwnCalendar,
  requireOwnConnection,
} from './connections/overview'
export { setShowingsCalendar, updateCalendarChecked } from './connections/selectCalendars'
export { connectViaServiceAccount } from './connections/serviceAccount'
export { findEventSubject } from './ownEvents/ownEvents'
export { handleCalendarNotifications } from './sync/handleNotifications'
export { queueCalendarSync } from './sync/syncCalendar'
export { setOwnFreeDayBlocked } from './timeOff'
