import { MEGABYTE } from 'src/lib/bytes'
import { SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import { requestUntrustedUrl, expectOk, parseHttpUrl } from './http'

export const MAX_LISTING_PHOTO_BYTES = 15 * MEGABYTE

export async function downloadPhoto(
  address: string,
  credentials?: Record<string, string>
): Promise<Buffer> {
  const response = await requestUntrustedUrl(parseHttpUrl(address), {
    purpose: 'photo',
    timeoutMs: 20 * SECOND,
    maxBytes: MAX_LISTING_PHOTO_BYTES,
    headers: { accept: 'image/jpeg, image/png, image/webp' },
    credentials,
  })
  if (response.status === 401 || response.status === 403) {
    response.discard()
    throw new ProviderError('terminal', `${response.url.host} does not allow the download.`)
  }
  return expectOk(response).bytes()
}
