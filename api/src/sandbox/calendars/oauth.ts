import { createHash } from 'node:crypto'

import type { FastifyInstance, FastifyRequest } from 'fastify'

import { redirectUri } from 'src/domain/calendars/consent'
import { HOUR, MINUTE, SECOND } from 'src/lib/time'

import { issue, openAccount, queryOf, SANDBOX_CLIENT, validGrant } from './accounts'
import { consentPage } from './consentPage'
import {
  type CalendarContext,
  type CalendarState,
  type Dialect,
  type Grant,
  lookUp,
  Rejection,
} from './state'

type Form = { Body: URLSearchParams }

/** Handles further grant types. Each handler returns the account, or null to refuse. */
export type ExtraGrants = Record<string, (form: URLSearchParams) => string | null>

function consentRequest(request: FastifyRequest): URLSearchParams {
  const query = queryOf(request)
  if (query.get('client_id') !== SANDBOX_CLIENT.id)
    throw new Rejection(401, 'invalid_client', 'Unknown client.')
  if (query.get('redirect_uri') !== redirectUri() || query.get('response_type') !== 'code') {
    throw new Rejection(400, 'redirect_uri_mismatch', 'This redirect address is not registered.')
  }
  return query
}

export function tokenReply(
  state: CalendarState,
  { account, scope }: Pick<Grant, 'account' | 'scope'>,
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
    access_token: issue(state, { account, use: 'access', expiresAt: Date.now() + HOUR }),
    expires_in: HOUR / SECOND,
    refresh_token: offline
      ? issue(state, { account, scope, use: 'refresh', expiresAt: null })
      : undefined,
    scope,
  }
}

function redeem(state: CalendarState, service: Dialect, form: URLSearchParams): object | null {
  const refreshing = form.get('grant_type') === 'refresh_token'
  const secret = form.get(refreshing ? 'refresh_token' : 'code')
  const grant = validGrant(state, secret, refreshing ? 'refresh' : 'code')
  if (!grant) return null
  if (!refreshing || service.rotatesTokens) delete state.grants[secret as string]
  if (refreshing) return tokenReply(state, grant, service.rotatesTokens)

  const proof = createHash('sha256')
    .update(form.get('code_verifier') ?? '')
    .digest('base64url')
  const genuine = (grant.challenge ?? proof) === proof && form.get('redirect_uri') === redirectUri()
  return genuine ? tokenReply(state, grant, Boolean(grant.offline)) : null
}

export function oauthRoutes(
  app: FastifyInstance,
  context: CalendarContext,
  service: Dialect,
  extraGrants: ExtraGrants = {}
): void {
  app.get(service.consentPath, async (request, reply) => {
    const account = consentRequest(request).get('login_hint') ?? ''
    return reply.type('text/html; charset=utf-8').send(consentPage(service.name, account))
  })

  app.post<Form>(service.consentPath, async (request, reply) => {
    const query = consentRequest(request)
    const answer = new URLSearchParams({ state: query.get('state') ?? '' })
    if (request.body.get('decision') === 'allow') {
      const { owner } = openAccount(
        context.state,
        service,
        (request.body.get('account') ?? '').toLowerCase()
      )
      const code = issue(context.state, {
        account: owner,
        use: 'code',
        expiresAt: Date.now() + 10 * MINUTE,
        scope: query.get('scope') ?? '',
        challenge: query.get('code_challenge') ?? undefined,
        offline: service.grantsOffline(query),
      })
      answer.set('code', code)
    } else answer.set('error', 'access_denied')
    return reply.redirect(`${redirectUri()}?${answer}`, 303)
  })

  app.post<Form>(service.tokenPath, async ({ body }, reply) => {
    const form = body instanceof URLSearchParams ? body : new URLSearchParams()
    const extra = lookUp(extraGrants, form.get('grant_type') ?? '')
    if (
      !extra &&
      (form.get('client_id') !== SANDBOX_CLIENT.id ||
        form.get('client_secret') !== SANDBOX_CLIENT.secret)
    ) {
      return reply.code(401).send({ error: 'invalid_client' })
    }
    const account = extra?.(form)
    const tokens = account
      ? tokenReply(context.state, { account }, false)
      : !extra && redeem(context.state, service, form)
    return tokens || reply.code(400).send({ error: 'invalid_grant' })
  })
}
