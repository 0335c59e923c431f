import { createHash } from 'node:crypto'

import { fromNow, SECOND } from 'src/lib/time'
import { toNetworkFailure, ProviderError, parseRetryAfter } from 'src/providers/failure'

export interface OAuthApp {
  service: string
  clientId: string
  clientSecret: string
  authorizationUrl: string
  tokenUrl: string
  scopes: string[]
  authorizationParams: Record<string, string>
}

export interface OAuthTokens {
  accessToken: string
  expiresAt: Date
  /** This is absent if the previous refresh token stays valid. */
  refreshToken?: string
  /** This lists the granted scopes, if the provider reports them. */
  scope?: string
}

export interface AuthorizationRequest {
  redirectUri: string
  /** This PKCE secret ties the code to the request that asked for it. */
  verifier: string
}

interface TokenResponse {
  access_token?: string
  refresh_token?: string
  expires_in?: number
  scope?: string
  error?: string
}

const TIMEOUT = 10 * SECOND
const REVOKED_GRANT_ERRORS = ['invalid_grant', 'interaction_required', 'consent_required']

export async function requestTokens(
  { service, tokenUrl }: Pick<OAuthApp, 'service' | 'tokenUrl'>,
  form: Record<string, string>
): Promise<OAuthTokens> {
  const response = await fetch(tokenUrl, {
    method: 'POST',
    body: new URLSearchParams(form),
    signal: AbortSignal.timeout(TIMEOUT),
  }).catch((error) => {
    // Asking for a token changes no calendar, so it is never ambiguous.
    throw new ProviderError('retry', toNetworkFailure(service, error).message)
  })
  const reply = (await response.json().catch(() => ({}))) as TokenResponse
  if (!response.ok || !reply.access_token) throw toTokenFailure(service, response, reply)
  return {
    accessToken: reply.access_token,
    expiresAt: fromNow((reply.expires_in ?? 3600) * SECOND),
    refreshToken: reply.refresh_token,
    scope: reply.scope,
  }
}

function toTokenFailure(
  service: string,
  response: Response,
  { error }: TokenResponse
): ProviderError {
  const code = typeof error === 'string' ? error : undefined
  const details = { code, httpStatus: response.status }
  if (REVOKED_GRANT_ERRORS.includes(code ?? '')) {
    return new ProviderError(
      'reconnect',
      `Access to ${service} was revoked or has expired.`,
      details
    )
  }
  if (response.status === 400 || response.status === 401) {
    const message = `${service} refused this installation's credentials. An admin must check its settings.`
    return new ProviderError('terminal', message, details)
  }
  return new ProviderError('retry', `${service} could not renew access right now.`, {
    ...details,
    retryAfterMs: parseRetryAfter(response.headers.get('retry-after')),
  })
}

export function buildAuthorizationUrl(
  app: OAuthApp,
  state: string,
  request: AuthorizationRequest,
  loginHint: string
): string {
  const query = new URLSearchParams({
    ...app.authorizationParams,
    client_id: app.clientId,
    redirect_uri: request.redirectUri,
    response_type: 'code',
    scope: app.scopes.join(' '),
    state,
    login_hint: loginHint,
    code_challenge: createHash('sha256').update(request.verifier).digest('base64url'),
    code_challenge_method: 'S256',
  })
  return `${app.authorizationUrl}?${query}`
}

const requestTokensAsApp = (app: OAuthApp, form: Record<string, string>): Promise<OAuthTokens> =>
  requestTokens(app, { ...form, client_id: app.clientId, client_secret: app.clientSecret })

export const exchangeCode = (
  app: OAuthApp,
  code: string,
  request: AuthorizationRequest
): Promise<OAuthTokens> =>
  requestTokensAsApp(app, {
    grant_type: 'authorization_code',
    code,
    redirect_uri: request.redirectUri,
    code_verifier: request.verifier,
  })

export const refreshTokens = (app: OAuthApp, refreshToken: string): Promise<OAuthTokens> =>
  requestTokensAsApp(app, { grant_type: 'refresh_token', refresh_token: refreshToken })
