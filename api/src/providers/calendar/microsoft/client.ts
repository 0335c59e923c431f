import type { CalendarAccess } from 'src/providers/calendar/provider'
import {
  toCalendarFailure,
  requireJsonBody,
  withAccessToken,
} from 'src/providers/calendar/requests'
import { toNetworkFailure, ProviderError } from 'src/providers/failure'

import { MICROSOFT_SERVICE_NAME, microsoftSettings } from './auth'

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
function toGraphUrl(path: string): string {
  const base = microsoftSettings().MICROSOFT_API_URL ?? 'https://graph.microsoft.com'
  if (path.startsWith('/')) return `${base}/v1.0${path}`
  if (path.startsWith(`${base}/`)) return path
  throw new ProviderError('terminal', `${MICROSOFT_SERVICE_NAME} gave a link to another address.`, {
    httpStatus: 410,
  })
}

function parseBody(text: string): { error?: { code?: string; message?: string } } | null {
  try {
    return text ? JSON.parse(text) : {}
  } catch {
    return null
  }
}

export function callGraph<Reply>(
  access: CalendarAccess,
  path: string,
  { method, body, headers }: GraphRequest = {}
): Promise<Reply> {
  const rejectAsNetworkFailure = (error: unknown): Promise<never> =>
    Promise.reject(toNetworkFailure(MICROSOFT_SERVICE_NAME, error))
  return withAccessToken(access, async (token) => {
    const response = await fetch(toGraphUrl(path), {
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
    const reply = parseBody(await response.text().catch(rejectAsNetworkFailure))
    const { ok, status } = response
    if (ok) return requireJsonBody(MICROSOFT_SERVICE_NAME, status, reply) as Reply
    throw toCalendarFailure(MICROSOFT_SERVICE_NAME, {
      ...reply?.error,
      status,
      headers: response.headers,
    })
  })
}

export async function* fetchGraphPages<Item>(
  access: CalendarAccess,
  path: string
): AsyncIterable<GraphPage<Item>> {
  let next: string | undefined = path
  while (next) {
    const page: GraphPage<Item> = await callGraph(access, next)
    yield page
    next = page['@odata.nextLink']
  }
}

export async function fetchGraphList<Item>(access: CalendarAccess, path: string): Promise<Item[]> {
  const items: Item[] = []
  for await (const { value } of fetchGraphPages<Item>(access, path)) items.push(...value)
  return items
}
