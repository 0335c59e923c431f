import { createHash } from 'node:crypto'
import { pipeline } from 'node:stream/promises'

import { getErrorMessage } from 'src/lib/errors'
import { SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import { resolveAllowedAddress } from './addresses'
import { downloadToFile, noSuchFile, toRemotePath } from './download'
import type { FeedConnection, FeedSource } from './source'
import { DOWNLOAD_TIMEOUT, IDLE_TIMEOUT, loginRejected, toTransferFailure } from './transfer'

/** Formats the fingerprint as OpenSSH prints it. */
const toHostKeyFingerprint = (key: Buffer): string =>
  `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`

const hostKeyChanged = (host: string, key: string): ProviderError =>
  new ProviderError(
    'reconnect',
    `${host} presented a different host key (${key}), so no password was sent. ` +
      "If your MLS confirms the change, reset the host key in the feed's settings."
  )

function toSftpFailure(url: URL, error: unknown): ProviderError {
  if (error instanceof ProviderError) return error
  const message = getErrorMessage(error)
  if (/authentication methods failed/i.test(message)) return loginRejected(url.host)
  if (/privateKey/.test(message)) {
    return new ProviderError('reconnect', 'The private key or its passphrase is not valid.')
  }
  if (/no such file|permission denied/i.test(message)) return noSuchFile(url)
  return toTransferFailure(url.host, error)
}

export const createSftpSource = (connection: FeedConnection): FeedSource => ({
  async fetchListings(request) {
    const url = new URL(connection.url)
    const host = await resolveAllowedAddress(url.hostname, 'feed')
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
          hostKey = toHostKeyFingerprint(key)
          return isTrusted()
        },
      })
      const file = toRemotePath(url).replace(/^\/~\//, '')
      const { size } = await client.stat(file)
      await downloadToFile(url, request, size, (destination) =>
        pipeline(client.createReadStream(file), destination)
      )
      return { content: { path: request.path }, hostKey }
    } catch (error) {
      throw isTrusted() ? toSftpFailure(url, error) : hostKeyChanged(url.host, String(hostKey))
    } finally {
      clearTimeout(deadline)
      await client.end().catch(ignore)
    }
  },
})
