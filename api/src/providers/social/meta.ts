import { z } from 'zod'

import { defineSettings, origin } from 'src/lib/settings'
import { HOUR, MINUTE } from 'src/lib/time'
import { type FailureKind, ProviderError, parseRetryAfter } from 'src/providers/failure'
import {
  type ProviderResponse,
  type ProviderRequest,
  describeResponse,
  toFailureKind,
  parseResponseBody,
  withQuery,
} from 'src/providers/http'

import { callSocialNetwork } from './common'
import type { SocialAccess, SocialOAuthParams, SocialTokens } from './provider'

export const metaSettings = defineSettings({
  META_APP_ID: z.string().default(''),
  META_APP_SECRET: z.string().default(''),
  META_API_VERSION: z
    .string()
    .regex(/^v\d+\.\d$/, 'use a version such as v26.0')
    .default('v26.0'),
  META_API_URL: origin().default('https://graph.facebook.com'),
  META_SITE_URL: origin().default('https://www.facebook.com'),
})

export const isMetaSetUp = (): boolean =>
  Boolean(metaSettings().META_APP_ID && metaSettings().META_APP_SECRET)

interface GraphError {
  message?: string
  error_user_msg?: string
  code?: number
  error_subcode?: number
}

const INVALID_TOKEN_CODES = [102, 190]
const RATE_LIMIT_CODES = [4, 17, 32, 341, 613, 80001]
const UNKNOWN_ERROR_CODES = [1, 2]
const POLICY_BLOCK_CODE = 368
const DAILY_CAP_SUBCODE = 2207042
const TEMPORARY_SUBCODES = [2207001, 2207003, 2207020, 2207027, 2207032, 2207053]
const RESTRICTED_SUBCODES = [2207050, 2207051]

/** Uses Meta's error codes, because nearly every failure has status 400. */
function classifyError(
  { code, error_subcode: subcode = 0 }: GraphError,
  status: number
): [FailureKind, number?] {
  if (code === undefined) return [toFailureKind(status)]
  if (INVALID_TOKEN_CODES.includes(code)) return ['reconnect']
  if (RESTRICTED_SUBCODES.includes(subcode)) return ['terminal']
  if (TEMPORARY_SUBCODES.includes(subcode)) return ['retry']
  if (subcode === DAILY_CAP_SUBCODE || code === POLICY_BLOCK_CODE) return ['retry', 3 * HOUR]
  if (RATE_LIMIT_CODES.includes(code)) return ['retry', 15 * MINUTE]
  return [UNKNOWN_ERROR_CODES.includes(code) || status >= 500 ? 'ambiguous' : 'terminal']
}

/** Calls the Graph API for Facebook or Instagram. */
export async function callMetaGraph(
  service: string,
  path: string,
  call: ProviderRequest
): Promise<ProviderResponse> {
  const { META_API_URL, META_API_VERSION } = metaSettings()
  const response = await callSocialNetwork(
    service,
    `${META_API_URL}/${META_API_VERSION}/${path}`,
    call
  )
  if (response.ok) return response
  const error: GraphError = Object(response.body).error ?? {}
  const [kind, wait] = classifyError(error, response.status)
  throw new ProviderError(kind, describeResponse(response, error.error_user_msg ?? error.message), {
    code: [error.code, error.error_subcode].filter(Boolean).join('/') || undefined,
    httpStatus: response.status,
    retryAfterMs: parseRetryAfter(response.headers.get('retry-after')) ?? wait,
  })
}

export async function createMetaObject(
  service: string,
  { externalId, accessToken }: SocialAccess,
  edge: string,
  json: object
): Promise<string> {
  const response = await callMetaGraph(service, `${externalId}/${edge}`, {
    token: accessToken,
    json,
  })
  return parseResponseBody(response, { id: z.string() }).id
}

export const isNoSuchObject = (error: unknown): boolean =>
  error instanceof ProviderError && error.details.code === '100/33'

export async function deleteMetaObject(
  service: string,
  access: SocialAccess,
  id: string
): Promise<void> {
  await callMetaGraph(service, id, { method: 'DELETE', token: access.accessToken }).catch(
    (error) => {
      if (!isNoSuchObject(error)) throw error
    }
  )
}

export function buildMetaAuthorizationUrl(
  scopes: string[],
  state: string,
  { redirectUri }: SocialOAuthParams
): string {
  const { META_SITE_URL, META_API_VERSION, META_APP_ID } = metaSettings()
  return withQuery(`${META_SITE_URL}/${META_API_VERSION}/dialog/oauth`, {
    client_id: META_APP_ID,
    redirect_uri: redirectUri,
    response_type: 'code',
    scope: ['pages_show_list', 'pages_read_engagement', ...scopes].join(','),
    state,
  })
}

async function requestToken(service: string, grant: Record<string, string>): Promise<string> {
  const { META_APP_ID, META_APP_SECRET } = metaSettings()
  const query = { client_id: META_APP_ID, client_secret: META_APP_SECRET, ...grant }
  const response = await callMetaGraph(service, 'oauth/access_token', { query })
  return parseResponseBody(response, { access_token: z.string() }).access_token
}

const page = z.object({
  id: z.string(),
  name: z.string(),
  access_token: z.string().optional(),
  instagram_business_account: z.object({ id: z.string(), username: z.string() }).optional(),
})
const paging = z.object({ next: z.string().optional(), cursors: z.object({ after: z.string() }) })

type ManagedPage = z.infer<typeof page> & { tokens: SocialTokens }

/** Page tokens never expire when they come from a long-lived login token. */
export async function listManagedPages(
  service: string,
  code: string,
  { redirectUri }: SocialOAuthParams
): Promise<ManagedPage[]> {
  const shortLivedToken = await requestToken(service, { code, redirect_uri: redirectUri })
  const token = await requestToken(service, {
    grant_type: 'fb_exchange_token',
    fb_exchange_token: shortLivedToken,
  })
  const fields = 'id,name,access_token,instagram_business_account{id,username}'
  const pages: z.infer<typeof page>[] = []
  let query: Record<string, string> | undefined = { fields }
  while (query) {
    const response = await callMetaGraph(service, 'me/accounts', { token, query })
    const batch = parseResponseBody(response, { data: z.array(page), paging: paging.optional() })
    pages.push(...batch.data)
    query = batch.paging?.next ? { fields, after: batch.paging.cursors.after } : undefined
  }
  const noExpiry = { refreshToken: null, expiresAt: null, reconnectBy: null }
  return pages.flatMap((found) =>
    found.access_token ? { ...found, tokens: { accessToken: found.access_token, ...noExpiry } } : []
  )
}
