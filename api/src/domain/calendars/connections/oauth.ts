import type { CalendarConnection, CalendarService } from '@prisma/client'

import type { Actor } from 'src/lib/actor'
import { buildPublicUrl } from 'src/lib/config'
import { generateToken, isSameSecret, sign } from 'src/lib/crypto'
import { conflict, invalid } from 'src/lib/errors'
import { MINUTE } from 'src/lib/time'
import {
  type AuthorizationRequest,
  buildAuthorizationUrl,
  exchangeCode,
  type OAuthApp,
} from 'src/providers/calendar/oauth'
import { CALENDAR_SERVICES } from 'src/providers/calendar/services'
import { ProviderError } from 'src/providers/failure'

import { connectCalendarAccount } from './connect'
import { CALENDAR_SETTINGS_LINK } from './credentials'

const STATE_LIFETIME = 15 * MINUTE

/**
 * The provider redirects to the settings page, which finishes the flow as the logged-in user, so no
 * cookie has to cross sites.
 */
export const buildCalendarRedirectUri = (): string => buildPublicUrl(CALENDAR_SETTINGS_LINK.path)

const buildAuthorizationRequest = (state: string): AuthorizationRequest => ({
  redirectUri: buildCalendarRedirectUri(),
  verifier: sign('calendar-verifier-1', state) + sign('calendar-verifier-2', state),
})

const signState = (actor: Actor, claims: string): string =>
  `${claims}.${sign('calendar-consent', `${actor.id}.${claims}`)}`

function requireOAuthApp(service: CalendarService): OAuthApp {
  const { name, getOAuthApp } = CALENDAR_SERVICES[service]
  const app = getOAuthApp()
  if (!app) throw conflict(`${name} is not set up on this installation. Ask an admin.`)
  return app
}

/** Returns the URL of the provider's page where the agent grants access. */
export function beginCalendarOAuth(actor: Actor, service: CalendarService): string {
  const state = signState(actor, `${service}.${Date.now() + STATE_LIFETIME}.${generateToken(12)}`)
  return buildAuthorizationUrl(
    requireOAuthApp(service),
    state,
    buildAuthorizationRequest(state),
    actor.email
  )
}

function verifyState(actor: Actor, state: string): CalendarService {
  const claims = state.slice(0, state.lastIndexOf('.'))
  if (!isSameSecret(state, signState(actor, claims))) {
    throw invalid('state', 'This connection was not started from your account. Start again.')
  }
  const [service, expiresAt] = claims.split('.')
  if (Number(expiresAt) < Date.now())
    throw invalid('state', 'Connecting took too long. Start again.')
  return service as CalendarService
}

export async function finishCalendarOAuth(
  actor: Actor,
  code: string,
  state: string
): Promise<CalendarConnection> {
  const service = verifyState(actor, state)
  const app = requireOAuthApp(service)
  const tokens = await exchangeCode(app, code, buildAuthorizationRequest(state)).catch((error) => {
    const expired = error instanceof ProviderError && error.kind === 'reconnect'
    throw expired
      ? invalid('code', 'This authorization was already used or has expired. Start again.')
      : error
  })
  // Google lets people uncheck single permissions. Microsoft never lists offline_access.
  const granted = tokens.scope?.toLowerCase()
  const withheld = app.scopes.some(
    (scope) => scope !== 'offline_access' && granted && !granted.includes(scope.toLowerCase())
  )
  if (withheld || !tokens.refreshToken) {
    throw conflict(
      `Porchlight needs every permission it requests from ${app.service}. Start again and allow them all.`
    )
  }
  return connectCalendarAccount(actor.id, service, tokens)
}
