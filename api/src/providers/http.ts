import { z } from 'zod'

import { SECOND } from 'src/lib/time'

import { type FailureKind, toNetworkFailure, unreadableResponseFailure } from './failure'

export interface ProviderRequest {
  method?: 'GET' | 'POST' | 'PUT' | 'DELETE'
  token?: string
  headers?: Record<string, string>
  query?: Record<string, string>
  json?: object
  form?: Record<string, string>
  bytes?: Buffer
  timeoutMs?: number
}

export interface ProviderResponse {
  service: string
  ok: boolean
  status: number
  headers: Headers
  body: unknown
}

export const withQuery = (url: string, query: Record<string, string>): string =>
  `${url}?${new URLSearchParams(query)}`

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return null
  }
}

/** Returns the response whatever its status, and throws if there is none. */
export async function sendProviderRequest(
  service: string,
  url: string,
  options: ProviderRequest
): Promise<ProviderResponse> {
  const { token, query, json, form, bytes } = options
  const body = json ? JSON.stringify(json) : form ? new URLSearchParams(form) : bytes
  try {
    const response = await fetch(query ? withQuery(url, query) : url, {
      method: options.method ?? (body ? 'POST' : 'GET'),
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(json && { 'content-type': 'application/json' }),
        ...options.headers,
      },
      body: body as BodyInit | undefined,
      signal: AbortSignal.timeout(options.timeoutMs ?? 15 * SECOND),
    })
    const { ok, status, headers } = response
    return { service, ok, status, headers, body: parseJson(await response.text()) }
  } catch (error) {
    throw toNetworkFailure(service, error)
  }
}

export function parseResponseBody<Shape extends z.ZodRawShape>(
  { service, status, body }: ProviderResponse,
  shape: Shape
): z.infer<z.ZodObject<Shape>> {
  const result = z.object(shape).safeParse(body)
  if (result.success) return result.data
  throw unreadableResponseFailure(service, status)
}

export function toFailureKind(status: number): FailureKind {
  if (status === 401) return 'reconnect'
  if (status === 429) return 'retry'
  return status >= 500 || status === 408 ? 'ambiguous' : 'terminal'
}

export const describeResponse = ({ service, status }: ProviderResponse, detail?: string): string =>
  detail ? `${service} said: ${detail.slice(0, 300)}` : `${service} answered with status ${status}.`
