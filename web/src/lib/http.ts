import { HttpError, UNREACHABLE } from './errors'

/** Resolves to the answer's JSON, and throws an `HttpError` for a refusal or no answer. */
export async function request<Answer>(url: string, init?: RequestInit): Promise<Answer> {
  const response = await fetch(url, init).catch(() => {
    throw new HttpError(0, { message: UNREACHABLE })
  })
  const body = await response.json().catch(() => null)
  if (response.ok) return body
  const fallback = { message: `The server answered with error ${response.status}. Try again.` }
  throw new HttpError(response.status, body?.error?.message ? body.error : fallback)
}

export const callFunction = <Answer>(name: string, body: unknown): Promise<Answer> =>
  request(`/.redwood/functions/${name}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  })
