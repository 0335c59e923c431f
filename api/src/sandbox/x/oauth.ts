import { createHash } from 'node:crypto'

import type { FastifyInstance } from 'fastify'

import { HOUR, SECOND } from 'src/lib/time'

import type { SimulatorContext } from '../kit/simulator'
import { addConsentPage } from '../social/consent'
import { CLIENT, type Grant, issue, type NetworkState, redeem, Rejection } from '../social/network'

const ACCESS_LIFETIME = 2 * HOUR

function redeemCode(state: NetworkState, form: URLSearchParams): Grant | null {
  const grant = redeem(state, 'code', form.get('code') ?? '')
  const verifier = form.get('code_verifier') ?? ''
  const proven =
    /^[\w.~-]{43,128}$/.test(verifier) &&
    grant?.challenge === createHash('sha256').update(verifier).digest('base64url')
  return proven && grant.redirectUri === form.get('redirect_uri') ? grant : null
}

export function addOAuth(app: FastifyInstance, context: SimulatorContext<NetworkState>): void {
  addConsentPage(app, context, {
    service: 'X',
    path: '/i/oauth2/authorize',
    codeLifetimeMs: 30 * SECOND,
    needsPkce: true,
  })

  app.post<{ Body: URLSearchParams }>('/2/oauth2/token', async ({ headers, body }) => {
    const { state } = context
    if (headers.authorization !== `Basic ${btoa(`${CLIENT.id}:${CLIENT.secret}`)}`) {
      throw new Rejection(401, { error: 'unauthorized_client' })
    }
    const grant =
      body.get('grant_type') === 'refresh_token'
        ? redeem(state, 'refresh', body.get('refresh_token') ?? '')
        : redeemCode(state, body)
    if (!grant) {
      const why = 'Value passed for the token was invalid.'
      throw new Rejection(400, { error: 'invalid_request', error_description: why })
    }
    const expiresAt = Date.now() + ACCESS_LIFETIME
    return {
      token_type: 'bearer',
      expires_in: ACCESS_LIFETIME / SECOND,
      access_token: issue(state, { ...grant, kind: 'access', expiresAt }),
      ...(grant.scopes.includes('offline.access') && {
        refresh_token: issue(state, { ...grant, kind: 'refresh', expiresAt: null }),
      }),
    }
  })
}
