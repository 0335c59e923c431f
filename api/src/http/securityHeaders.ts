import { createHash } from 'node:crypto'

import type { FastifyInstance } from 'fastify'

import { isHttps, buildPublicUrl } from 'src/lib/config'

type Headers = Record<string, string>

/** Only booking pages may be shown inside another site. */
const FRAMEABLE = /^\/(?:book|agents)\/[\w-]+(?:\?|$)/

const NOTHING_RUNS = "default-src 'none'; base-uri 'none'; form-action 'none'"
const NO_FRAMES = "frame-ancestors 'none'"

/** Returns the default headers of every response. A route replaces those that are too strict. */
export const getStrictHeaders = (): Headers => ({
  'cache-control': 'no-store',
  'content-security-policy': `${NOTHING_RUNS}; ${NO_FRAMES}`,
  'permissions-policy': 'camera=(), geolocation=(), microphone=(), payment=()',
  // Addresses can hold tokens, which must not reach other sites.
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  ...(isHttps() && {
    'cross-origin-opener-policy': 'same-origin',
    // Subdomains are left out, because they may be the brokerage's other sites.
    'strict-transport-security': 'max-age=31536000',
  }),
})

export function addSecurityHeaders(app: FastifyInstance): void {
  const headers = getStrictHeaders()
  app.addHook('onRequest', (_request, reply, done) => {
    reply.headers(headers)
    done()
  })
}

export const mayBeFramed = (url: string): boolean => FRAMEABLE.test(url)

export interface DevServer {
  origin: string
  inlineScripts: string[]
}

const hashScript = (script: string): string =>
  `'sha256-${createHash('sha256').update(script).digest('base64')}'`

/** Builds the pages' Content Security Policy. Vite's dev server needs a script and a socket more. */
export function buildPagePolicy(url: string, dev?: DevServer): string {
  const devOrigins = dev ? [dev.origin, dev.origin.replace('http', 'ws')] : []
  return [
    "default-src 'none'",
    ["script-src 'self'", ...(dev?.inlineScripts.map(hashScript) ?? [])].join(' '),
    // The calendar and the toasts write style elements, and the calendar's icons are a data: font.
    "style-src 'self' 'unsafe-inline'",
    "font-src 'self' data:",
    `img-src 'self' data: ${buildPublicUrl()}`,
    ["connect-src 'self'", ...devOrigins].join(' '),
    "base-uri 'none'",
    "form-action 'self'",
    ...(mayBeFramed(url) ? [] : [NO_FRAMES]),
  ].join('; ')
}
