import { GOOGLE, googleApp } from './google/auth'
import { googleCalendars } from './google/provider'
import { MICROSOFT, microsoftApp } from './microsoft/auth'
import { microsoftCalendars } from './microsoft/provider'
import type { OAuthApp } from './oauth'
import type { Access, CalendarProvider } from './provider'

interface Service {
  name: string
  app(): OAuthApp | null
  open(access: Access, account: string): CalendarProvider
}

export const CALENDAR_SERVICES: Record<'google' | 'microsoft', Service> = {
  google: { name: GOOGLE, app: googleApp, open: googleCalendars },
  microsoft: { name: MICROSOFT, app: microsoftApp, open: microsoftCalendars },
}
