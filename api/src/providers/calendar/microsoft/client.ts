import { httpFailure, readable, withToken } from 'src/providers/calendar/calls'
import type { Access } from 'src/providers/calendar/provider'
import { networkFailure, ProviderError } from 'src/providers/failure'

import { MICROSOFT, microsoftSettings } from './auth'

interface GraphRequest {
  method?: 'POST' | 'PATCH' | 'DELETE'
  body?: object
  headers?: Record<string, string>
}

interface GraphPage<Item> {
  value: Item[]
  '@odata.nextLink'?: string
  '@odata.deltaLink'?: string
}

// Immutable IDs are needed because ordinary ones change when an event moves between folders.
const PREFERENCES = 'IdType="ImmutableId", odata.maxpagesize=250'

/** Accepts a path or a full link from Graph. Rejects other origins, so the token cannot leak. */
function addressOf(path: string): string {
  const base = microsoftSettings().MICROSOFT_API_URL ?? 'https://graph.microsoft.com'
  if (path.startsWith('/')) return `${base}/v1.0${path}`
  if (path.startsWith(`${base}/`)) return path
  throw new ProviderError('terminal', `${MICROSOFT} gave a link to another address.`, {
    httpStatus: 410,
  })
}

function parse(text: string): { error?: { code?: string; message?: string } } | null {
  try {
    return text ? JSON.parse(text) : {}
  } catch {
    return null
  }
}

export function callGraph<Reply>(
  access: Access,
  path: string,
  { method, body, headers }: GraphRequest = {}
): Promise<Reply> {
  const rejectAsNetworkFailure = (error: unknown): Promise<never> =>
    Promise.reject(networkFailure(MICROSOFT, error))
  return withToken(access, async (token) => {
    const response = await fetch(addressOf(path), {
      method,
      body: body && JSON.stringify(body),
      headers: {
        ...headers,
        ...(body && { 'content-type': 'application/json' }),
        authorization: `Bearer ${token}`,
        prefer: PREFERENCES,
      },
      signal: AbortSignal.timeout(access.timeoutMs),
    }).catch(rejectAsNetworkFailure)
    const reply = parse(await response.text().catch(rejectAsNetworkFailure))
    const { ok, status } = response
    if (ok) return readable(MICROSOFT, status, reply) as Reply
    throw httpFailure(MICROSOFT, { ...reply?.error, status, headers: response.headers })
  })
}

export async function* graphPages<Item>(
  access: Access,
  path: string
): AsyncIterable<GraphPage<Item>> {
  let next: string | undefined = path
  while (next) {
    const page: GraphPage<Item> = await callGraph(access, next)
    yield page
    next = page['@odata.nextLink']
  }
}

export async function graphList<Item>(access: Access, path: string): Promise<Item[]> {
  const items: Item[] = []
  for await (const { value } of graphPages<Item>(access, path)) items.push(...value)
  return items
}
