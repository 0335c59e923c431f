import { escapeUTF8 } from 'entities'
import type { FastifyInstance } from 'fastify'

import type { SimulatorContext } from '../simulator/defineSimulator'

import {
  SOCIAL_OAUTH_CLIENT,
  type QueryFields,
  issueNetworkGrant,
  type NetworkState,
  NetworkApiError,
} from './network'

interface ConsentPageOptions {
  service: string
  path: string
  codeLifetimeMs: number
  needsPkce?: boolean
}

const parseScopes = (query: QueryFields): string[] =>
  (query.scope ?? '').split(/[ ,]/).filter(Boolean)

const renderConsentPage = (service: string, scopes: string[]): string => `<!doctype html>
<html lang="en"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${service} simulator</title><link rel="icon" href="data:,">
<style>
  body { font: 16px/1.5 system-ui, sans-serif; max-width: 26rem; margin: 3rem auto; padding: 0 1rem }
  input, button { font: inherit; padding: .6rem 1rem; margin: .4rem .4rem .4rem 0 }
  input { display: block; width: 100%; box-sizing: border-box }
</style>
<main>
  <h1>${service} simulator</h1>
  <p>Porchlight asks for these permissions. Nothing here reaches the real ${service}.</p>
  <ul>${scopes.map((scope) => `<li>${escapeUTF8(scope)}</li>`).join('')}</ul>
  <form method="post">
    <label>Sign in as (another name is another account)
      <input name="name" value="Example Realty" required maxlength="60"></label>
    <button name="decision" value="allow">Allow</button>
    <button name="decision" value="deny">Cancel</button>
  </form>
</main>`

export function addConsentPage(
  app: FastifyInstance,
  context: SimulatorContext<NetworkState>,
  { service, path, codeLifetimeMs, needsPkce }: ConsentPageOptions
): void {
  function check(query: QueryFields): URL {
    const { redirect_uri: redirectUri = '', state } = query
    const wellFormed =
      query.client_id === SOCIAL_OAUTH_CLIENT.id &&
      query.response_type === 'code' &&
      state &&
      URL.canParse(redirectUri)
    if (!wellFormed || (needsPkce && query.code_challenge_method !== 'S256')) {
      throw new NetworkApiError(400, { error: 'invalid_request' })
    }
    const back = new URL(redirectUri)
    back.searchParams.set('state', state)
    return back
  }

  app.get<{ Querystring: QueryFields }>(path, async ({ query }, reply) => {
    check(query)
    return reply
      .type('text/html; charset=utf-8')
      .send(renderConsentPage(service, parseScopes(query)))
  })

  app.post<{ Querystring: QueryFields; Body: URLSearchParams }>(
    path,
    async ({ query, body }, reply) => {
      const back = check(query)
      const holder = body.get('name')
      if (holder && body.get('decision') === 'allow') {
        const code = issueNetworkGrant(context.state, {
          kind: 'code',
          holder,
          scopes: parseScopes(query),
          expiresAt: Date.now() + codeLifetimeMs,
          redirectUri: query.redirect_uri,
          challenge: query.code_challenge,
        })
        back.searchParams.set('code', code)
      } else {
        back.searchParams.set('error', 'access_denied')
      }
      return reply.redirect(back.href, 303)
    }
  )
}

/** Does what a person does on a consent page, and returns what they are sent back with. */
export async function submitConsentPage(
  url: string,
  name: string
): Promise<{ code: string; state: string }> {
  const response = await fetch(url, {
    method: 'POST',
    body: new URLSearchParams({ name, decision: 'allow' }),
    redirect: 'manual',
  })
  const { searchParams } = new URL(response.headers.get('location') ?? '')
  return { code: searchParams.get('code') ?? '', state: searchParams.get('state') ?? '' }
}
