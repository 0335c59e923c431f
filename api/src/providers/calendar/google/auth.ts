import { createPrivateKey, createSign } from 'node:crypto'

import { z } from 'zod'

import { defineSettings, origin } from 'src/lib/settings'
import { SECOND } from 'src/lib/time'
import { type OAuthApp, requestTokens, type OAuthTokens } from 'src/providers/calendar/oauth'
import { ProviderError } from 'src/providers/failure'

export const GOOGLE_SERVICE_NAME = 'Google Calendar'

function isPrivateKey(pem: string): boolean {
  try {
    return createPrivateKey(pem).asymmetricKeyType === 'rsa'
  } catch {
    return false
  }
}

export const googleSettings = defineSettings({
  GOOGLE_CLIENT_ID: z.string().optional(),
  GOOGLE_CLIENT_SECRET: z.string().optional(),
  GOOGLE_SERVICE_ACCOUNT_EMAIL: z.string().email('use client_email from the key file').optional(),
  GOOGLE_SERVICE_ACCOUNT_PRIVATE_KEY: z
    .string()
    .transform((pem) => pem.replaceAll('\\n', '\n'))
    .refine(isPrivateKey, 'use private_key from the key file, with its BEGIN and END lines')
    .optional(),
  GOOGLE_API_URL: origin().optional(),
})

const EVENTS_SCOPE = 'https://www.googleapis.com/auth/calendar.events'
const LIST_SCOPE = 'https://www.googleapis.com/auth/calendar.calendarlist.readonly'

const tokenUrl = (): string =>
  `${googleSettings().GOOGLE_API_URL ?? 'https://oauth2.googleapis.com'}/token`

/** Returns null if its settings are missing. */
export function getGoogleOAuthApp(): OAuthApp | null {
  const { GOOGLE_CLIENT_ID, GOOGLE_CLIENT_SECRET, GOOGLE_API_URL } = googleSettings()
  if (!GOOGLE_CLIENT_ID || !GOOGLE_CLIENT_SECRET) return null
  return {
    service: GOOGLE_SERVICE_NAME,
    clientId: GOOGLE_CLIENT_ID,
    clientSecret: GOOGLE_CLIENT_SECRET,
    authorizationUrl: `${GOOGLE_API_URL ?? 'https://accounts.google.com'}/o/oauth2/v2/auth`,
    tokenUrl: tokenUrl(),
    scopes: [EVENTS_SCOPE, LIST_SCOPE],
    // Without both parameters, someone who has granted access before gets no refresh token.
    authorizationParams: { access_type: 'offline', prompt: 'consent select_account' },
  }
}

/** Returns null if its settings are missing. */
export function getServiceAccount(): { email: string; privateKey: string } | null {
  const { GOOGLE_SERVICE_ACCOUNT_EMAIL: email, GOOGLE_SERVICE_ACCOUNT_PRIVATE_KEY: privateKey } =
    googleSettings()
  return email && privateKey ? { email, privateKey } : null
}

export async function requestServiceAccountTokens(): Promise<OAuthTokens> {
  const account = getServiceAccount()
  if (!account) throw new ProviderError('terminal', 'The Google service account is not set up.')
  const iat = Math.floor(Date.now() / SECOND)
  const claims = { iss: account.email, scope: EVENTS_SCOPE, aud: tokenUrl(), iat, exp: iat + 3600 }
  const unsigned = [{ alg: 'RS256', typ: 'JWT' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.')
  const signature = createSign('RSA-SHA256').update(unsigned).sign(account.privateKey, 'base64url')
  return requestTokens(
    { service: GOOGLE_SERVICE_NAME, tokenUrl: tokenUrl() },
    {
      grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer',
      assertion: `${unsigned}.${signature}`,
    }
  )
}
