import { useRef } from 'react'

// This avoids randomUUID, which browsers do not provide on plain HTTP.
export const createRandomKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-')

/** Returns the same idempotency key while the request is unchanged, so a retry cannot act twice. */
export function useIdempotencyKey(): (request: object) => string {
  const last = useRef({ request: '', key: '' })
  return (request) => {
    const text = JSON.stringify(request)
    if (text !== last.current.request) last.current = { request: text, key: createRandomKey() }
    return last.current.key
  }
}
