import type { FeedKind } from '@prisma/client'
import { z } from 'zod'

import { invalid } from 'src/lib/errors'
import { line, optional, paragraph, type Schema, validate } from 'src/lib/validation'
import type { Connection } from 'src/providers/feed/source'

type RemoteKind = Exclude<FeedKind, 'upload'>

const WEB = ['https', 'http']
const SCHEMES: Record<RemoteKind, string[]> = {
  http: WEB,
  reso: WEB,
  rets: WEB,
  ftp: ['ftp', 'ftps'],
  sftp: ['sftp'],
}

/** These are never sent to a browser. An edit that omits them keeps the stored values. */
export const SECRETS = ['password', 'token', 'privateKey', 'userAgentPassword'] as const

function isAddress(text: string, schemes: string[]): boolean {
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

const address = (schemes: string[]): Schema<string> =>
  line(2000).refine(
    (text) => isAddress(text, schemes),
    `Enter an address that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}.`
  )

const headerText = (max: number): Schema<string> =>
  line(max).refine((text) => /^[ -~]+$/.test(text), 'Use plain letters, digits and punctuation.')

const fields = (kind: RemoteKind): Schema<Connection> =>
  z.object({
    url: address(SCHEMES[kind]),
    username: optional(headerText(200)),
    password: optional(
      z
        .string()
        .max(500)
        .regex(/^\P{Cc}*$/u, 'Use a single line.')
    ),
    token: optional(headerText(4000)),
    privateKey: optional(paragraph(20_000)),
    tokenUrl: optional(address(WEB)),
    oauthScope: optional(line(200)),
    query: optional(line(2000)),
    className: optional(line(100)),
    userAgent: optional(headerText(200)),
    userAgentPassword: optional(line(200)),
  })

function liftLogin(connection: Connection): Connection {
  const url = new URL(connection.url)
  if (!url.username) return connection
  const [username, password] = [url.username, url.password].map(decodeURIComponent)
  url.username = url.password = ''
  return { ...connection, url: url.href, username, password: password || connection.password }
}

function requireCredentials(kind: RemoteKind, connection: Connection): void {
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

const serverOf = (address?: string | null): string =>
  address ? `${new URL(address).protocol}//${new URL(address).host}` : ''

export const isSameServer = (a: Connection, b: Connection): boolean =>
  serverOf(a.url) === serverOf(b.url) && serverOf(a.tokenUrl) === serverOf(b.tokenUrl)

/** Stored secrets are kept only for the server they were entered for. */
export function checkConnection(
  kind: RemoteKind,
  input: unknown,
  stored: Connection | null
): Connection {
  const connection = liftLogin(validate(fields(kind), input ?? {}, 'url'))
  if (stored && isSameServer(stored, connection)) {
    for (const secret of SECRETS) connection[secret] ??= stored[secret]
  }
  requireCredentials(kind, connection)
  return connection
}
