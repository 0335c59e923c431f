import type { CalendarService } from '@prisma/client'

import { googleSettings } from 'src/providers/calendar/google/auth'
import { microsoftSettings } from 'src/providers/calendar/microsoft/auth'
import { askSimulator } from 'src/sandbox/kit/control'

import type { Commands } from './commands'

/** Acts in a simulated calendar as its owner would: `controlCalendar('google', 'addEvents', {...})`. */
export function tellCalendar<Name extends keyof Commands>(
  service: CalendarService,
  command: Name,
  input: Parameters<Commands[Name]>[0]
): Promise<ReturnType<Commands[Name]>> {
  const origin =
    service === 'google' ? googleSettings().GOOGLE_API_URL : microsoftSettings().MICROSOFT_API_URL
  return askSimulator(origin, command, input)
}
