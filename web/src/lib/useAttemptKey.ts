import { useRef } from 'react'

// Not randomUUID: browsers withhold it on plain HTTP.
export const randomKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-')

/** Gives the same idempotency key while the request is the same, so a retry cannot act twice. */
export function useAttemptKey(): (request: object) => string {
  const last = useRef({ request: '', key: '' })
  return (request) => {
    const text = JSON.stringify(request)
    if (text !== last.current.request) last.current = { request: text, key: randomKey() }
    return last.current.key
  }
}
