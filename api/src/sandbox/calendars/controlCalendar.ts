import type { CalendarService } from '@prisma/client'

import { googleSettings } from 'src/providers/calendar/google/auth'
import { microsoftSettings } from 'src/providers/calendar/microsoft/auth'
import { callSimulator } from 'src/sandbox/simulator/callSimulator'

import type { CalendarCommands } from './commands'

/** Acts in a simulated calendar as its owner would: `controlCalendar('google', 'addEvents', {...})`. */
export function controlCalendar<Name extends keyof CalendarCommands>(
  service: CalendarService,
  command: Name,
  input: Parameters<CalendarCommands[Name]>[0]
): Promise<ReturnType<CalendarCommands[Name]>> {
  const origin =
    service === 'google' ? googleSettings().GOOGLE_API_URL : microsoftSettings().MICROSOFT_API_URL
  return callSimulator(origin, command, input)
}
