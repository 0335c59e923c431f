import { GOOGLE_SERVICE_NAME, getGoogleOAuthApp } from './google/auth'
import { createGoogleProvider } from './google/provider'
import { MICROSOFT_SERVICE_NAME, getMicrosoftOAuthApp } from './microsoft/auth'
import { createMicrosoftProvider } from './microsoft/provider'
import type { OAuthApp } from './oauth'
import type { CalendarAccess, CalendarProvider } from './provider'

interface CalendarServiceDefinition {
  name: string
  getOAuthApp(): OAuthApp | null
  createProvider(access: CalendarAccess, account: string): CalendarProvider
}

export const CALENDAR_SERVICES: Record<'google' | 'microsoft', CalendarServiceDefinition> = {
  google: {
    name: GOOGLE_SERVICE_NAME,
    getOAuthApp: getGoogleOAuthApp,
    createProvider: createGoogleProvider,
  },
  microsoft: {
    name: MICROSOFT_SERVICE_NAME,
    getOAuthApp: getMicrosoftOAuthApp,
    createProvider: createMicrosoftProvider,
  },
}
