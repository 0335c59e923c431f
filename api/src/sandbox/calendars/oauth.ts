import { createHash } from 'node:crypto'

import type { FastifyInstance, FastifyRequest } from 'fastify'

import { buildCalendarRedirectUri } from 'src/domain/calendars/connections/oauth'
import { HOUR, MINUTE, SECOND } from 'src/lib/time'

import {
  issueCalendarGrant,
  openAccount,
  parseQuery,
  CALENDAR_OAUTH_CLIENT,
  findCalendarGrant,
} from './accounts'
import { renderConsentPage } from './consentPage'
import {
  type CalendarContext,
  type CalendarState,
  type CalendarServiceConfig,
  type CalendarGrant,
  getOwnValue,
  CalendarApiError,
} from './state'

type Form = { Body: URLSearchParams }

/** Handles further grant types. Each handler returns the account, or null to refuse. */
type ExtraGrants = Record<string, (form: URLSearchParams) => string | null>

function parseConsentRequest(request: FastifyRequest): URLSearchParams {
  const query = parseQuery(request)
  if (query.get('client_id') !== CALENDAR_OAUTH_CLIENT.id)
    throw new CalendarApiError(401, 'invalid_client', 'Unknown client.')
  if (
    query.get('redirect_uri') !== buildCalendarRedirectUri() ||
    query.get('response_type') !== 'code'
  ) {
    throw new CalendarApiError(
      400,
      'redirect_uri_mismatch',
      'This redirect address is not registered.'
    )
  }
  return query
}

export function issueTokenResponse(
  state: CalendarState,
  { account, scope }: Pick<CalendarGrant, 'account' | 'scope'>,
  offline: boolean
): {
  token_type: string
  access_token: string
  expires_in: number
  refresh_token?: string
  scope?: string
} {
  return {
    token_type: 'Bearer',
    access_token: issueCalendarGrant(state, {
      account,
      use: 'access',
      expiresAt: Date.now() + HOUR,
    }),
    expires_in: HOUR / SECOND,
    refresh_token: offline
      ? issueCalendarGrant(state, { account, scope, use: 'refresh', expiresAt: null })
      : undefined,
    scope,
  }
}

function redeemGrant(
  state: CalendarState,
  service: CalendarServiceConfig,
  form: URLSearchParams
): object | null {
  const refreshing = form.get('grant_type') === 'refresh_token'
  const secret = form.get(refreshing ? 'refresh_token' : 'code')
  const grant = findCalendarGrant(state, secret, refreshing ? 'refresh' : 'code')
  if (!grant) return null
  if (!refreshing || service.rotatesTokens) delete state.grants[secret as string]
  if (refreshing) return issueTokenResponse(state, grant, service.rotatesTokens)

  const proof = createHash('sha256')
    .update(form.get('code_verifier') ?? '')
    .digest('base64url')
  const genuine =
    (grant.challenge ?? proof) === proof && form.get('redirect_uri') === buildCalendarRedirectUri()
  return genuine ? issueTokenResponse(state, grant, Boolean(grant.offline)) : null
}

export function addCalendarOAuthRoutes(
  app: FastifyInstance,
  context: CalendarContext,
  service: CalendarServiceConfig,
  extraGrants: ExtraGrants = {}
): void {
  app.get(service.consentPath, async (request, reply) => {
    const account = parseConsentRequest(request).get('login_hint') ?? ''
    return reply.type('text/html; charset=utf-8').send(renderConsentPage(service.name, account))
  })

  app.post<Form>(service.consentPath, async (request, reply) => {
    const query = parseConsentRequest(request)
    const answer = new URLSearchParams({ state: query.get('state') ?? '' })
    if (request.body.get('decision') === 'allow') {
      const { owner } = openAccount(
        context.state,
        service,
        (request.body.get('account') ?? '').toLowerCase()
      )
      const code = issueCalendarGrant(context.state, {
        account: owner,
        use: 'code',
        expiresAt: Date.now() + 10 * MINUTE,
        scope: query.get('scope') ?? '',
        challenge: query.get('code_challenge') ?? undefined,
        offline: service.grantsOffline(query),
      })
      answer.set('code', code)
    } else answer.set('error', 'access_denied')
    return reply.redirect(`${buildCalendarRedirectUri()}?${answer}`, 303)
  })

  app.post<Form>(service.tokenPath, async ({ body }, reply) => {
    const form = body instanceof URLSearchParams ? body : new URLSearchParams()
    const extra = getOwnValue(extraGrants, form.get('grant_type') ?? '')
    if (
      !extra &&
      (form.get('client_id') !== CALENDAR_OAUTH_CLIENT.id ||
        form.get('client_secret') !== CALENDAR_OAUTH_CLIENT.secret)
    ) {
      return reply.code(401).send({ error: 'invalid_client' })
    }
    const account = extra?.(form)
    const tokens = account
      ? issueTokenResponse(context.state, { account }, false)
      : !extra && redeemGrant(context.state, service, form)
    return tokens || reply.code(400).send({ error: 'invalid_grant' })
  })
}
