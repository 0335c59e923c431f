import { createHash } from 'node:crypto'
import { pipeline } from 'node:stream/promises'

import { messageOf } from 'src/lib/errors'
import { SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import { checkedAddress } from './addresses'
import { download, noSuchFile, remotePath } from './download'
import type { Connection, FeedSource } from './source'
import { DOWNLOAD_TIMEOUT, IDLE_TIMEOUT, loginRefused, transferFailure } from './transfer'

/** Formats the fingerprint as OpenSSH prints it. */
const fingerprintOf = (key: Buffer): string =>
  `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`

const keyChanged = (host: string, key: string): ProviderError =>
  new ProviderError(
    'reconnect',
    `${host} presented a different host key (${key}), so no password was sent. ` +
      "If your MLS confirms the change, forget the old key in the feed's settings."
  )

function failure(url: URL, error: unknown): ProviderError {
  if (error instanceof ProviderError) return error
  const message = messageOf(error)
  if (/authentication methods failed/i.test(message)) return loginRefused(url.host)
  if (/privateKey/.test(message)) {
    return new ProviderError('reconnect', 'The private key or its passphrase is not valid.')
  }
  if (/no such file|permission denied/i.test(message)) return noSuchFile(url)
  return transferFailure(url.host, error)
}

export const sftpSource = (connection: Connection): FeedSource => ({
  async fetchListings(request) {
    const url = new URL(connection.url)
    const host = await checkedAddress(url.hostname, 'feed')
    const { default: Client } = await import('ssh2-sftp-client')
    // Without these the client prints to the console; its calls reject with the same errors.
    const ignore = (): void => undefined
    const client = new Client('porchlight', { error: ignore, end: ignore, close: ignore })
    const deadline = setTimeout(() => client.end().catch(ignore), DOWNLOAD_TIMEOUT)
    const password = connection.password ?? undefined
    let hostKey: string | undefined
    const isTrusted = (): boolean => !hostKey || hostKey === (request.hostKey ?? hostKey)
    try {
      await client.connect({
        host,
        port: Number(url.port || 22),
        username: connection.username ?? undefined,
        ...(connection.privateKey
          ? { privateKey: connection.privateKey, passphrase: password }
          : { password }),
        readyTimeout: IDLE_TIMEOUT,
        keepaliveInterval: 15 * SECOND,
        hostVerifier: (key: Buffer) => {
          hostKey = fingerprintOf(key)
          return isTrusted()
        },
      })
      const file = remotePath(url).replace(/^\/~\//, '')
      const { size } = await client.stat(file)
      await download(url, request, size, (destination) =>
        pipeline(client.createReadStream(file), destination)
      )
      return { content: { path: request.path }, hostKey }
    } catch (error) {
      throw isTrusted() ? failure(url, error) : keyChanged(url.host, String(hostKey))
    } finally {
      clearTimeout(deadline)
      await client.end().catch(ignore)
    }
  },
})
