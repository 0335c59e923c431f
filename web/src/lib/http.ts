import { HttpError, UNREACHABLE } from './errors'

/** Returns the response's JSON. Throws an `HttpError` for an error status or no response. */
async function fetchJson<Result>(url: string, init?: RequestInit): Promise<Result> {
  const response = await fetch(url, init).catch(() => {
    throw new HttpError(0, UNREACHABLE)
  })
  const body = await response.json().catch(() => null)
  if (response.ok) return body
  const fallback = { message: `The server returned error ${response.status}. Try again.` }
  throw new HttpError(response.status, body?.error?.message ? body.error : fallback)
}

export const callFunction = <Result>(name: string, body: unknown): Promise<Result> =>
  fetchJson(`/.redwood/functions/${name}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  })

/** Sends a file as the request body, and returns the response's JSON. */
export const uploadFile = <Result>(
  method: 'POST' | 'PUT',
  path: string,
  file: File
): Promise<Result> =>
  fetchJson(path, {
    method,
    headers: { 'auth-provider': 'dbAuth', 'content-type': 'application/octet-stream' },
    body: file,
  })
