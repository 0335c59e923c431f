import type { CalendarService } from 'types/graphql'

export const SERVICE_NAMES: Record<CalendarService, string> = {
  google: 'Google Calendar',
  microsoft: 'Outlook Calendar',
}
