import { randomBytes } from 'node:crypto'

import { sha256 } from 'src/lib/crypto'
import type { CalendarServiceConfig } from 'src/sandbox/calendars/state'

export const toResourceId = (calendarId: string): string => sha256(calendarId).slice(0, 27)

export const googleServiceConfig: CalendarServiceConfig = {
  name: 'Google',
  mainCalendarId: (account) => account,
  newId: () => randomBytes(13).toString('hex'),
  notification: ({ id, calendarId, token, expiresAt, sent }) => ({
    headers: {
      'x-goog-channel-id': id,
      ...(token && { 'x-goog-channel-token': token }),
      'x-goog-channel-expiration': new Date(expiresAt).toUTCString(),
      'x-goog-resource-id': toResourceId(calendarId),
      'x-goog-resource-state': sent === 1 ? 'sync' : 'exists',
      'x-goog-message-number': String(sent),
    },
  }),
  consentPath: '/o/oauth2/v2/auth',
  tokenPath: '/token',
  grantsOffline: (query) => query.get('access_type') === 'offline',
  rotatesTokens: false,
}
