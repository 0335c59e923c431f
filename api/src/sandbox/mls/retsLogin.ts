import { createHash } from 'node:crypto'

import type { FastifyRequest } from 'fastify'

import { parseAuthParameters } from 'src/providers/feed/rets/authorization'

import { RETS_LOGIN } from './settings'

const REALM = 'rets@mls.example'

const md5 = (text: string): string => createHash('md5').update(text).digest('hex')

export const buildDigestChallenge = (nonce: string): string =>
  `Digest realm="${REALM}", qop="auth", nonce="${nonce}", opaque="sandbox"`

export const readSessionId = ({ headers }: FastifyRequest): string =>
  /RETS-Session-ID=([^;]+)/.exec(headers.cookie ?? '')?.[1] ?? ''

export function hasValidDigest({ headers, url }: FastifyRequest, nonce: string): boolean {
  const { nc, cnonce, opaque, response } = parseAuthParameters(headers.authorization ?? '')
  const secret = md5(`${RETS_LOGIN.username}:${REALM}:${RETS_LOGIN.password}`)
  return (
    opaque === 'sandbox' &&
    response === md5(`${secret}:${nonce}:${nc}:${cnonce}:auth:${md5(`GET:${url}`)}`)
  )
}

export function hasValidUserAgentDigest(request: FastifyRequest, password: string): boolean {
  const { 'user-agent': agent, 'rets-version': version } = request.headers
  const expected = md5(`${md5(`${agent}:${password}`)}::${readSessionId(request)}:${version}`)
  return request.headers['rets-ua-authorization'] === `Digest ${expected}`
}
