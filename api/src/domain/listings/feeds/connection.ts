import type { FeedKind } from '@prisma/client'
import { z } from 'zod'

import { invalid } from 'src/lib/errors'
import { line, optional, paragraph, type Schema, validate } from 'src/lib/validation'
import type { FeedConnection } from 'src/providers/feed/source'

type RemoteKind = Exclude<FeedKind, 'upload'>

const WEB_SCHEMES = ['https', 'http']
const SCHEMES: Record<RemoteKind, string[]> = {
  http: WEB_SCHEMES,
  reso: WEB_SCHEMES,
  rets: WEB_SCHEMES,
  ftp: ['ftp', 'ftps'],
  sftp: ['sftp'],
}

/** These are never sent to a browser. An edit that omits them keeps the stored values. */
export const FEED_SECRET_FIELDS = ['password', 'token', 'privateKey', 'userAgentPassword'] as const

function isAllowedUrl(text: string, schemes: string[]): boolean {
  try {
    const url = new URL(text)
    // A line break in a decoded path would end an FTP command and start another.
    const decoded = decodeURIComponent(url.pathname + url.username + url.password)
    return (
      schemes.includes(url.protocol.slice(0, -1)) && url.hostname !== '' && !/\p{Cc}/u.test(decoded)
    )
  } catch {
    return false
  }
}

const urlSchema = (schemes: string[]): Schema<string> =>
  line(2000).refine(
    (text) => isAllowedUrl(text, schemes),
    `Enter an address that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}.`
  )

const headerSchema = (max: number): Schema<string> =>
  line(max).refine((text) => /^[ -~]+$/.test(text), 'Use plain letters, digits and punctuation.')

const connectionSchema = (kind: RemoteKind): Schema<FeedConnection> =>
  z.object({
    url: urlSchema(SCHEMES[kind]),
    username: optional(headerSchema(200)),
    password: optional(
      z
        .string()
        .max(500)
        .regex(/^\P{Cc}*$/u, 'Use a single line.')
    ),
    token: optional(headerSchema(4000)),
    privateKey: optional(paragraph(20_000)),
    tokenUrl: optional(urlSchema(WEB_SCHEMES)),
    oauthScope: optional(line(200)),
    query: optional(line(2000)),
    className: optional(line(100)),
    userAgent: optional(headerSchema(200)),
    userAgentPassword: optional(line(200)),
  })

function moveLoginOutOfUrl(connection: FeedConnection): FeedConnection {
  const url = new URL(connection.url)
  if (!url.username) return connection
  const [username, password] = [url.username, url.password].map(decodeURIComponent)
  url.username = url.password = ''
  return { ...connection, url: url.href, username, password: password || connection.password }
}

function requireCredentials(kind: RemoteKind, connection: FeedConnection): void {
  const { url, username, password, token, tokenUrl, privateKey } = connection
  if (kind === 'reso' && !tokenUrl && !token) throw invalid('token', 'Enter the access token.')
  if (kind === 'sftp' || kind === 'rets' || (kind === 'reso' && tokenUrl)) {
    if (!username) throw invalid('username', 'This is required.')
    if (!password && !privateKey) throw invalid('password', 'This is required.')
  }
  if ((kind === 'ftp' || kind === 'sftp') && !/[^/]$/.test(new URL(url).pathname)) {
    throw invalid(
      'url',
      `End the address with the file's name, as in ${kind}://example.com/listings.csv.`
    )
  }
}

const toServerOrigin = (address?: string | null): string =>
  address ? `${new URL(address).protocol}//${new URL(address).host}` : ''

export const isSameServer = (a: FeedConnection, b: FeedConnection): boolean =>
  toServerOrigin(a.url) === toServerOrigin(b.url) &&
  toServerOrigin(a.tokenUrl) === toServerOrigin(b.tokenUrl)

/** Stored secrets are kept only for the server they were entered for. */
export function parseFeedConnection(
  kind: RemoteKind,
  input: unknown,
  stored: FeedConnection | null
): FeedConnection {
  const connection = moveLoginOutOfUrl(validate(connectionSchema(kind), input ?? {}, 'url'))
  if (stored && isSameServer(stored, connection)) {
    for (const secret of FEED_SECRET_FIELDS) connection[secret] ??= stored[secret]
  }
  requireCredentials(kind, connection)
  return connection
}
