import { z } from 'zod'

import { defineSettings, origin } from 'src/lib/settings'
import { HOUR, MINUTE } from 'src/lib/time'
import { type FailureKind, ProviderError, retryAfterMs } from 'src/providers/failure'
import { type Answer, type Call, explain, kindOfStatus, read, withQuery } from 'src/providers/http'

import { callNetwork } from './common'
import type { Access, Consent, Tokens } from './provider'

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

export const metaIsSetUp = (): boolean =>
  Boolean(metaSettings().META_APP_ID && metaSettings().META_APP_SECRET)

interface GraphError {
  message?: string
  error_user_msg?: string
  code?: number
  error_subcode?: number
}

const DEAD_TOKEN = [102, 190]
const THROTTLED = [4, 17, 32, 341, 613, 80001]
const UNEXPLAINED = [1, 2]
const POLICY_BLOCK = 368
const DAILY_CAP = 2207042
const PASSING_SUBCODES = [2207001, 2207003, 2207020, 2207027, 2207032, 2207053]
const RESTRICTED_SUBCODES = [2207050, 2207051]

/** Uses Meta's error codes, because nearly every failure has status 400. */
function classify(
  { code, error_subcode: subcode = 0 }: GraphError,
  status: number
): [FailureKind, number?] {
  if (code === undefined) return [kindOfStatus(status)]
  if (DEAD_TOKEN.includes(code)) return ['reconnect']
  if (RESTRICTED_SUBCODES.includes(subcode)) return ['terminal']
  if (PASSING_SUBCODES.includes(subcode)) return ['retry']
  if (subcode === DAILY_CAP || code === POLICY_BLOCK) return ['retry', 3 * HOUR]
  if (THROTTLED.includes(code)) return ['retry', 15 * MINUTE]
  return [UNEXPLAINED.includes(code) || status >= 500 ? 'ambiguous' : 'terminal']
}

/** Calls the Graph API for Facebook or Instagram. */
export async function graph(service: string, path: string, call: Call): Promise<Answer> {
  const { META_API_URL, META_API_VERSION } = metaSettings()
  const response = await callNetwork(service, `${META_API_URL}/${META_API_VERSION}/${path}`, call)
  if (response.ok) return response
  const error: GraphError = Object(response.body).error ?? {}
  const [kind, wait] = classify(error, response.status)
  throw new ProviderError(kind, explain(response, error.error_user_msg ?? error.message), {
    code: [error.code, error.error_subcode].filter(Boolean).join('/') || undefined,
    httpStatus: response.status,
    retryAfterMs: retryAfterMs(response.headers.get('retry-after')) ?? wait,
  })
}

export async function create(
  service: string,
  { externalId, accessToken }: Access,
  edge: string,
  json: object
): Promise<string> {
  const response = await graph(service, `${externalId}/${edge}`, { token: accessToken, json })
  return read(response, { id: z.string() }).id
}

export const isNoSuchObject = (error: unknown): boolean =>
  error instanceof ProviderError && error.details.code === '100/33'

export async function removeObject(service: string, access: Access, id: string): Promise<void> {
  await graph(service, id, { method: 'DELETE', token: access.accessToken }).catch((error) => {
    if (!isNoSuchObject(error)) throw error
  })
}

export function metaConsentUrl(scopes: string[], state: string, { redirectUri }: Consent): string {
  const { META_SITE_URL, META_API_VERSION, META_APP_ID } = metaSettings()
  return withQuery(`${META_SITE_URL}/${META_API_VERSION}/dialog/oauth`, {
    client_id: META_APP_ID,
    redirect_uri: redirectUri,
    response_type: 'code',
    scope: ['pages_show_list', 'pages_read_engagement', ...scopes].join(','),
    state,
  })
}

async function exchange(service: string, grant: Record<string, string>): Promise<string> {
  const { META_APP_ID, META_APP_SECRET } = metaSettings()
  const query = { client_id: META_APP_ID, client_secret: META_APP_SECRET, ...grant }
  const response = await graph(service, 'oauth/access_token', { query })
  return read(response, { access_token: z.string() }).access_token
}

const page = z.object({
  id: z.string(),
  name: z.string(),
  access_token: z.string().optional(),
  instagram_business_account: z.object({ id: z.string(), username: z.string() }).optional(),
})
const paging = z.object({ next: z.string().optional(), cursors: z.object({ after: z.string() }) })

type ManagedPage = z.infer<typeof page> & { tokens: Tokens }

/** Page tokens never expire when they come from a long-lived login token. */
export async function managedPages(
  service: string,
  code: string,
  { redirectUri }: Consent
): Promise<ManagedPage[]> {
  const shortLivedToken = await exchange(service, { code, redirect_uri: redirectUri })
  const token = await exchange(service, {
    grant_type: 'fb_exchange_token',
    fb_exchange_token: shortLivedToken,
  })
  const fields = 'id,name,access_token,instagram_business_account{id,username}'
  const pages: z.infer<typeof page>[] = []
  let query: Record<string, string> | undefined = { fields }
  while (query) {
    const response = await graph(service, 'me/accounts', { token, query })
    const batch = read(response, { data: z.array(page), paging: paging.optional() })
    pages.push(...batch.data)
    query = batch.paging?.next ? { fields, after: batch.paging.cursors.after } : undefined
  }
  const noExpiry = { refreshToken: null, expiresAt: null, reconnectBy: null }
  return pages.flatMap((found) =>
    found.access_token ? { ...found, tokens: { accessToken: found.access_token, ...noExpiry } } : []
  )
}
