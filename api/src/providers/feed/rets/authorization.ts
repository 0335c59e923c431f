import { createHash, randomBytes } from 'node:crypto'

import { toBasicAuthHeader } from 'src/providers/feed/http'

export const RETS_VERSION = 'RETS/1.7.2'

const hash = (algorithm: string, ...parts: string[]): string =>
  createHash(algorithm).update(parts.join(':')).digest('hex')

export const buildUserAgentAuthorization = (
  agent: string,
  password: string,
  sessionId: string
): string => `Digest ${hash('md5', hash('md5', agent, password), '', sessionId, RETS_VERSION)}`

/** Parses the name=value pairs of a challenge or of its answer. */
export const parseAuthParameters = (header: string): Record<string, string | undefined> =>
  Object.fromEntries(
    [...header.matchAll(/(\w+)=(?:"([^"]*)"|([^\s,]+))/g)].map(([, name, quoted, bare]) => [
      name.toLowerCase(),
      quoted ?? bare,
    ])
  )

interface ChallengeInput {
  username: string
  password: string
  uri: string
  /** Counts the requests that have used this challenge, including this one. */
  count: number
  cnonce?: string
}

/** Answers a `WWW-Authenticate` header for a GET: Digest (RFC 7616) where offered, else Basic. */
export function answerChallenge(challenge: string, attempt: ChallengeInput): string {
  const { username, password, uri, count, cnonce = randomBytes(8).toString('hex') } = attempt
  const offer = /Digest\s.*/i.exec(challenge)?.[0].replace(/,\s*Basic\s.*/i, '')
  if (!offer) return toBasicAuthHeader(username, password)

  const { realm = '', nonce = '', qop, opaque, algorithm = 'MD5' } = parseAuthParameters(offer)
  const digest = (...parts: string[]): string =>
    hash(/^SHA-256/i.test(algorithm) ? 'sha256' : 'md5', ...parts)
  const secret = digest(username, realm, password)
  const key = /-sess$/i.test(algorithm) ? digest(secret, nonce, cnonce) : secret
  const nc = count.toString(16).padStart(8, '0')
  const response = digest(key, nonce, ...(qop ? [nc, cnonce, 'auth'] : []), digest('GET', uri))

  const quoted = Object.entries({ username, realm, nonce, uri, response, opaque })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}="${value?.replace(/["\\]/g, '\\$&')}"`)
  const counted = qop ? ['qop=auth', `nc=${nc}`, `cnonce="${cnonce}"`] : []
  return `Digest ${[...quoted, `algorithm=${algorithm}`, ...counted].join(', ')}`
}
