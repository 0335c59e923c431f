import { decodeXML } from 'entities'

import { MEGABYTE } from 'src/lib/bytes'
import { MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import {
  requestUntrustedUrl,
  expectOk,
  type UntrustedResponse,
  parseHttpUrl,
} from 'src/providers/feed/http'
import type { FeedConnection } from 'src/providers/feed/source'

import { answerChallenge, RETS_VERSION, buildUserAgentAuthorization } from './authorization'
import { NOT_LOGGED_IN, parseRetsReply, type RetsReply } from './reply'

type Capability = 'Search' | 'GetObject' | 'GetMetadata' | 'Logout'
type Parameters = Record<string, string>

/** Logs in on first use, and again when the server has ended the session. */
export class RetsSession {
  private readonly loginUrl: URL
  private readonly cookies = new Map<string, string>()
  private challenge?: string
  private count = 0
  private capabilities?: string

  constructor(private readonly connection: FeedConnection) {
    this.loginUrl = parseHttpUrl(connection.url)
  }

  get host(): string {
    return this.loginUrl.host
  }

  async request(capability: Capability, parameters: Parameters): Promise<RetsReply> {
    const attempt = async (): Promise<RetsReply> =>
      parseRetsReply(this.host, await (await this.open(capability, parameters)).bytes())
    return attempt().catch((error: ProviderError) => {
      if (error.details?.code !== NOT_LOGGED_IN) throw error
      this.capabilities = undefined
      return attempt()
    })
  }

  async open(capability: Capability, parameters: Parameters): Promise<UntrustedResponse> {
    this.capabilities ??= parseRetsReply(
      this.host,
      await (await this.get(this.loginUrl)).bytes()
    ).xml
    const path = new RegExp(`(?:^|>)[ \\t]*${capability}[ \\t]*=[ \\t]*([^\\s<]+)`, 'im').exec(
      this.capabilities
    )?.[1]
    if (!path) throw new ProviderError('terminal', `${this.host} does not offer ${capability}.`)

    // Servers often give another port or scheme. The login origin is kept, so credentials go only
    // there.
    const named = parseHttpUrl(decodeXML(path), this.loginUrl)
    const url = new URL(this.loginUrl)
    url.pathname = named.pathname
    url.search = named.search
    for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value)
    return this.get(url)
  }

  /**
   * Logs out, because many servers allow one session at a time. If that fails, the session expires.
   */
  async logOut(): Promise<void> {
    if (this.capabilities) await this.request('Logout', {}).catch(() => undefined)
    this.capabilities = undefined
  }

  private async get(url: URL, isSecondTry = false): Promise<UntrustedResponse> {
    const userAgent = this.connection.userAgent ?? 'Porchlight/1.0'
    const response = await requestUntrustedUrl(url, {
      purpose: 'feed',
      timeoutMs: 5 * MINUTE,
      maxBytes: 50 * MEGABYTE,
      headers: { accept: '*/*', 'user-agent': userAgent, 'rets-version': RETS_VERSION },
      credentials: this.credentials(url, userAgent),
    })
    if (response.url.origin !== url.origin) return expectOk(response)

    for (const cookie of response.headers['set-cookie'] ?? []) {
      const [, name, value] = /^([^=;]+)=([^;]*)/.exec(cookie) ?? []
      if (name) this.cookies.set(name.trim(), value)
    }
    if (response.status !== 401 || isSecondTry) return expectOk(response)
    response.discard()
    this.challenge = response.headers['www-authenticate']
    this.count = 0
    return this.get(url, true)
  }

  private credentials(url: URL, userAgent: string): Record<string, string> {
    const { username, password, userAgentPassword } = this.connection
    const headers: Record<string, string> = {}
    if (this.cookies.size > 0) {
      headers.cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ')
    }
    if (this.challenge) {
      headers.authorization = answerChallenge(this.challenge, {
        username: username ?? '',
        password: password ?? '',
        uri: url.pathname + url.search,
        count: ++this.count,
      })
    }
    if (userAgentPassword) {
      const sessionId = this.cookies.get('RETS-Session-ID') ?? ''
      headers['rets-ua-authorization'] = buildUserAgentAuthorization(
        userAgent,
        userAgentPassword,
        sessionId
      )
    }
    return headers
  }
}
