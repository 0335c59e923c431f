import type { FastifyInstance } from 'fastify'

import { DAY, HOUR, MINUTE, SECOND } from 'src/lib/time'

import type { SimulatorContext } from '../kit/simulator'
import { addConsentPage } from '../social/consent'
import { CLIENT, handleOf, idOf, issue, liveGrant, redeem } from '../social/network'

import { authorize, graphError, type GraphRoute, instagramIdOf, type MetaState } from './graph'

export function addLogin(app: FastifyInstance, context: SimulatorContext<MetaState>): void {
  addConsentPage(app, context, {
    service: 'Facebook',
    path: '/:version/dialog/oauth',
    codeLifetimeMs: 10 * MINUTE,
  })

  app.get<GraphRoute>('/:version/oauth/access_token', async ({ query }) => {
    const { state } = context
    if (query.client_id !== CLIENT.id || query.client_secret !== CLIENT.secret) {
      throw graphError(101, 'Error validating application.')
    }
    const isExchange = query.grant_type === 'fb_exchange_token'
    const grant = isExchange
      ? liveGrant(state, 'access', query.fb_exchange_token)
      : redeem(state, 'code', query.code)
    if (!grant || (!isExchange && grant.redirectUri !== query.redirect_uri)) {
      throw graphError(100, 'The code or token is not valid.')
    }
    const lifetime = isExchange ? 60 * DAY : 2 * HOUR
    const token = issue(state, { ...grant, kind: 'access', expiresAt: Date.now() + lifetime })
    return { access_token: token, token_type: 'bearer', expires_in: lifetime / SECOND }
  })

  // Everyone manages two Pages, listed one at a time; the first has an Instagram account.
  app.get<GraphRoute>('/:version/me/accounts', async (request) => {
    const grant = authorize(context.state, request, 'pages_show_list')
    const isFirst = !request.query.after
    const name = `${grant.holder} ${isFirst ? 'Homes' : 'Rentals'}`
    const longLived = Number(grant.expiresAt) > Date.now() + DAY
    const token = issue(context.state, {
      ...grant,
      holder: name,
      expiresAt: longLived ? null : grant.expiresAt,
    })
    const instagram = isFirst &&
      grant.scopes.includes('instagram_basic') && {
        instagram_business_account: { id: instagramIdOf(name), username: handleOf(name) },
      }
    return {
      data: [{ id: idOf(name), name, access_token: token, ...instagram }],
      paging: {
        cursors: { after: idOf(name) },
        ...(isFirst && { next: `${context.url}${request.url}&after=${idOf(name)}` }),
      },
    }
  })
}
