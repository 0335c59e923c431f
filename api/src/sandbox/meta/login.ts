import type { FastifyInstance } from 'fastify'

import { DAY, HOUR, MINUTE, SECOND } from 'src/lib/time'

import type { SimulatorContext } from '../simulator/defineSimulator'
import { addConsentPage } from '../social/consentPage'
import {
  SOCIAL_OAUTH_CLIENT,
  toHandle,
  toAccountId,
  issueNetworkGrant,
  findNetworkGrant,
  redeemNetworkGrant,
} from '../social/network'

import {
  authorizeGraphRequest,
  graphError,
  type GraphRoute,
  toInstagramId,
  type MetaState,
} from './graph'

export function addMetaLoginRoutes(
  app: FastifyInstance,
  context: SimulatorContext<MetaState>
): void {
  addConsentPage(app, context, {
    service: 'Facebook',
    path: '/:version/dialog/oauth',
    codeLifetimeMs: 10 * MINUTE,
  })

  app.get<GraphRoute>('/:version/oauth/access_token', async ({ query }) => {
    const { state } = context
    if (
      query.client_id !== SOCIAL_OAUTH_CLIENT.id ||
      query.client_secret !== SOCIAL_OAUTH_CLIENT.secret
    ) {
      throw graphError(101, 'Error validating application.')
    }
    const isExchange = query.grant_type === 'fb_exchange_token'
    const grant = isExchange
      ? findNetworkGrant(state, 'access', query.fb_exchange_token)
      : redeemNetworkGrant(state, 'code', query.code)
    if (!grant || (!isExchange && grant.redirectUri !== query.redirect_uri)) {
      throw graphError(100, 'The code or token is not valid.')
    }
    const lifetime = isExchange ? 60 * DAY : 2 * HOUR
    const token = issueNetworkGrant(state, {
      ...grant,
      kind: 'access',
      expiresAt: Date.now() + lifetime,
    })
    return { access_token: token, token_type: 'bearer', expires_in: lifetime / SECOND }
  })

  // Everyone manages two Pages, listed one at a time; the first has an Instagram account.
  app.get<GraphRoute>('/:version/me/accounts', async (request) => {
    const grant = authorizeGraphRequest(context.state, request, 'pages_show_list')
    const isFirst = !request.query.after
    const name = `${grant.holder} ${isFirst ? 'Homes' : 'Rentals'}`
    const longLived = Number(grant.expiresAt) > Date.now() + DAY
    const token = issueNetworkGrant(context.state, {
      ...grant,
      holder: name,
      expiresAt: longLived ? null : grant.expiresAt,
    })
    const instagram = isFirst &&
      grant.scopes.includes('instagram_basic') && {
        instagram_business_account: { id: toInstagramId(name), username: toHandle(name) },
      }
    return {
      data: [{ id: toAccountId(name), name, access_token: token, ...instagram }],
      paging: {
        cursors: { after: toAccountId(name) },
        ...(isFirst && { next: `${context.url}${request.url}&after=${toAccountId(name)}` }),
      },
    }
  })
}
