import { randomBytes } from 'node:crypto'

import type { CalendarServiceConfig } from 'src/sandbox/calendars/state'

/** Graph's ids are Base64, so callers that forget to encode them in a path are caught here too. */
const toGraphId = (bytes: Buffer): string => `AAMk${bytes.toString('base64url')}=`

export const microsoftServiceConfig: CalendarServiceConfig = {
  name: 'Microsoft',
  mainCalendarId: (account) => toGraphId(Buffer.from(account)),
  newId: () => toGraphId(randomBytes(24)),
  notification: ({ id, calendarId, token, expiresAt }) => ({
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      value: [
        {
          subscriptionId: id,
          clientState: token,
          changeType: 'updated',
          resource: `me/calendars/${calendarId}/events`,
          subscriptionExpirationDateTime: new Date(expiresAt).toISOString(),
        },
      ],
    }),
  }),
  consentPath: '/:tenant/oauth2/v2.0/authorize',
  tokenPath: '/:tenant/oauth2/v2.0/token',
  grantsOffline: (query) => Boolean(query.get('scope')?.includes('offline_access')),
  rotatesTokens: true,
}
