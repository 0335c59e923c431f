import { z } from 'zod'

import { defineSettings, origin } from 'src/lib/settings'
import type { OAuthApp } from 'src/providers/calendar/oauth'

export const MICROSOFT_SERVICE_NAME = 'Outlook Calendar'

export const microsoftSettings = defineSettings({
  MICROSOFT_CLIENT_ID: z.string().optional(),
  MICROSOFT_CLIENT_SECRET: z.string().optional(),
  MICROSOFT_TENANT: z
    .string()
    .regex(/^[\w.-]+$/, 'use common, or a directory id or domain')
    .default('common'),
  MICROSOFT_API_URL: origin().optional(),
})

/** Returns null if its settings are missing. */
export function getMicrosoftOAuthApp(): OAuthApp | null {
  const { MICROSOFT_CLIENT_ID, MICROSOFT_CLIENT_SECRET, MICROSOFT_TENANT, MICROSOFT_API_URL } =
    microsoftSettings()
  if (!MICROSOFT_CLIENT_ID || !MICROSOFT_CLIENT_SECRET) return null
  const login = `${MICROSOFT_API_URL ?? 'https://login.microsoftonline.com'}/${MICROSOFT_TENANT}`
  return {
    service: MICROSOFT_SERVICE_NAME,
    clientId: MICROSOFT_CLIENT_ID,
    clientSecret: MICROSOFT_CLIENT_SECRET,
    authorizationUrl: `${login}/oauth2/v2.0/authorize`,
    tokenUrl: `${login}/oauth2/v2.0/token`,
    scopes: ['offline_access', 'Calendars.ReadWrite'],
    authorizationParams: { prompt: 'select_account' },
  }
}
