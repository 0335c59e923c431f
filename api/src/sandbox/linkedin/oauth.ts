import type { FastifyInstance } from 'fastify'

import { DAY, MINUTE, SECOND } from 'src/lib/time'

import type { SimulatorContext } from '../simulator/defineSimulator'
import { addConsentPage } from '../social/consentPage'
import {
  SOCIAL_OAUTH_CLIENT,
  issueNetworkGrant,
  findNetworkGrant,
  type NetworkState,
  redeemNetworkGrant,
  NetworkApiError,
} from '../social/network'

export interface LinkedInState extends NetworkState {
  /** Only approved partners get refresh tokens. */
  isPartner: boolean
}

const ACCESS_LIFETIME = 60 * DAY

export function addLinkedInOAuthRoutes(
  app: FastifyInstance,
  context: SimulatorContext<LinkedInState>
): void {
  addConsentPage(app, context, {
    service: 'LinkedIn',
    path: '/oauth/v2/authorization',
    codeLifetimeMs: 30 * MINUTE,
  })

  app.post<{ Body: URLSearchParams }>('/oauth/v2/accessToken', async ({ body }) => {
    const { state } = context
    if (
      body.get('client_id') !== SOCIAL_OAUTH_CLIENT.id ||
      body.get('client_secret') !== SOCIAL_OAUTH_CLIENT.secret
    ) {
      throw new NetworkApiError(401, { error: 'invalid_client' })
    }
    const refreshToken = body.get('refresh_token')
    const grant = refreshToken
      ? findNetworkGrant(state, 'refresh', refreshToken)
      : redeemNetworkGrant(state, 'code', body.get('code') ?? '')
    if (!grant || (!refreshToken && grant.redirectUri !== body.get('redirect_uri'))) {
      const why = 'The grant is invalid, expired or revoked.'
      throw new NetworkApiError(400, { error: 'invalid_request', error_description: why })
    }
    const now = Date.now()
    const end = refreshToken ? Number(grant.expiresAt) : now + 365 * DAY
    return {
      access_token: issueNetworkGrant(state, {
        ...grant,
        kind: 'access',
        expiresAt: now + ACCESS_LIFETIME,
      }),
      expires_in: ACCESS_LIFETIME / SECOND,
      ...(state.isPartner && {
        refresh_token:
          refreshToken ?? issueNetworkGrant(state, { ...grant, kind: 'refresh', expiresAt: end }),
        refresh_token_expires_in: Math.floor((end - now) / SECOND),
      }),
    }
  })
}
