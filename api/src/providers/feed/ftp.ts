import net from 'node:net'

import { ProviderError } from 'src/providers/failure'

import { resolveAllowedAddress } from './addresses'
import { downloadToFile, noSuchFile, toRemotePath } from './download'
import type { FeedConnection, FeedSource } from './source'
import { IDLE_TIMEOUT, loginRejected, toTransferFailure } from './transfer'

const IMPLICIT_TLS_PORT = 990

function toFtpFailure(url: URL, error: unknown): ProviderError {
  const { code } = error as { code?: unknown }
  if (code === 530) return loginRejected(url.host)
  if (code === 550 || code === 551) return noSuchFile(url)
  if (typeof code !== 'number' || code < 500) return toTransferFailure(url.host, error)
  const hint = url.protocol === 'ftps:' ? 'It may not offer FTPS.' : 'It may require ftps://.'
  return new ProviderError('terminal', `${url.host} returned FTP error ${code}. ${hint}`)
}

export const createFtpSource = ({
  url: address,
  username,
  password,
}: FeedConnection): FeedSource => ({
  async fetchListings(request) {
    const url = new URL(address)
    const host = await resolveAllowedAddress(url.hostname, 'feed')
    const port = Number(url.port || 21)
    const { Client } = await import('basic-ftp')
    // A server could otherwise point the data connection at a private address.
    const client = new Client(IDLE_TIMEOUT, { allowSeparateTransferHost: false })
    try {
      await client.access({
        host,
        port,
        user: username ?? undefined,
        password: password ?? undefined,
        secure: url.protocol === 'ftps:' && (port === IMPLICIT_TLS_PORT ? 'implicit' : true),
        secureOptions: net.isIP(url.hostname) ? {} : { servername: url.hostname },
      })
      // As in any ftp:// address, the path starts at the login folder.
      const file = toRemotePath(url).slice(1)
      const size = await client.size(file).catch(() => null)
      await downloadToFile(url, request, size, (destination) =>
        client.downloadTo(destination, file)
      )
      return { content: { path: request.path } }
    } catch (error) {
      throw toFtpFailure(url, error)
    } finally {
      client.close()
    }
  },
})
