import { DateTime } from 'luxon'

import type { EventDraft } from '../calendars/commands'

/** These are early, at lunch or in the evening, so the sample showings' hours stay free. */
const APPOINTMENTS = [
  {
    title: 'Morning run',
    day: 1,
    at: '06:30',
    minutes: 45,
    repeat: 'FREQ=DAILY;INTERVAL=3;COUNT=5',
  },
  { title: 'Team stand-up', day: 2, at: '08:00', minutes: 30, repeat: 'FREQ=WEEKLY;COUNT=2' },
  { title: 'Lunch with the lender', day: 1, at: '12:00', minutes: 60, location: 'Example Diner' },
  { title: 'Dentist', day: 4, at: '12:15', minutes: 45 },
  { title: 'School concert', day: 6, at: '18:30', minutes: 90 },
  { title: 'License renewal class', day: 9, at: '18:00', minutes: 120 },
]

/** Returns the nth agent's next two weeks, shifted so that no two agents have the same week. */
export function buildSampleCalendarEvents(nth: number): EventDraft[] {
  const today = DateTime.now()
    .setZone('America/Chicago')
    .startOf('day')
    .plus({ days: nth % 3 })
  const formatDate = (days: number): string => today.plus({ days }).toISODate() as string
  const appointments = APPOINTMENTS.map(({ day, at, minutes, ...rest }) => {
    const start = DateTime.fromISO(`${formatDate(day)}T${at}`, { zone: today.zone })
    return {
      ...rest,
      start: start.toISO() as string,
      end: start.plus({ minutes }).toISO() as string,
    }
  })
  const allDay = {
    title: nth === 0 ? 'Vacation' : "Sam's birthday",
    start: formatDate(12),
    end: formatDate(13),
    free: true,
  }
  return [...appointments, allDay]
}
