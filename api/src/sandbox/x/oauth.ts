import { createHash } from 'node:crypto'

import type { FastifyInstance } from 'fastify'

import { HOUR, SECOND } from 'src/lib/time'

import type { SimulatorContext } from '../simulator/defineSimulator'
import { addConsentPage } from '../social/consentPage'
import {
  SOCIAL_OAUTH_CLIENT,
  type NetworkGrant,
  issueNetworkGrant,
  type NetworkState,
  redeemNetworkGrant,
  NetworkApiError,
} from '../social/network'

const ACCESS_LIFETIME = 2 * HOUR

function redeemCode(state: NetworkState, form: URLSearchParams): NetworkGrant | null {
  const grant = redeemNetworkGrant(state, 'code', form.get('code') ?? '')
  const verifier = form.get('code_verifier') ?? ''
  const proven =
    /^[\w.~-]{43,128}$/.test(verifier) &&
    grant?.challenge === createHash('sha256').update(verifier).digest('base64url')
  return proven && grant.redirectUri === form.get('redirect_uri') ? grant : null
}

export function addXOAuthRoutes(
  app: FastifyInstance,
  context: SimulatorContext<NetworkState>
): void {
  addConsentPage(app, context, {
    service: 'X',
    path: '/i/oauth2/authorize',
    codeLifetimeMs: 30 * SECOND,
    needsPkce: true,
  })

  app.post<{ Body: URLSearchParams }>('/2/oauth2/token', async ({ headers, body }) => {
    const { state } = context
    if (
      headers.authorization !==
      `Basic ${btoa(`${SOCIAL_OAUTH_CLIENT.id}:${SOCIAL_OAUTH_CLIENT.secret}`)}`
    ) {
      throw new NetworkApiError(401, { error: 'unauthorized_client' })
    }
    const grant =
      body.get('grant_type') === 'refresh_token'
        ? redeemNetworkGrant(state, 'refresh', body.get('refresh_token') ?? '')
        : redeemCode(state, body)
    if (!grant) {
      const why = 'Value passed for the token was invalid.'
      throw new NetworkApiError(400, { error: 'invalid_request', error_description: why })
    }
    const expiresAt = Date.now() + ACCESS_LIFETIME
    return {
      token_type: 'bearer',
      expires_in: ACCESS_LIFETIME / SECOND,
      access_token: issueNetworkGrant(state, { ...grant, kind: 'access', expiresAt }),
      ...(grant.scopes.includes('offline.access') && {
        refresh_token: issueNetworkGrant(state, { ...grant, kind: 'refresh', expiresAt: null }),
      }),
    }
  })
}
