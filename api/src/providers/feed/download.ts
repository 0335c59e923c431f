import fs from 'node:fs'
import type { Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

import { ProviderError } from 'src/providers/failure'

import type { DeliveryRequest } from './source'
import { cutShort, limitTransfer, overLimit } from './transfer'

export const remotePath = (url: URL): string => decodeURIComponent(url.pathname)

export const noSuchFile = (url: URL): ProviderError =>
  new ProviderError('terminal', `${url.host} has no readable file at ${remotePath(url)}.`)

/** Saves what `fetchInto` writes, and checks its size against the one the server stated, if any. */
export async function download(
  url: URL,
  { path, maxBytes }: DeliveryRequest,
  statedSize: number | null,
  fetchInto: (destination: Writable) => Promise<unknown>
): Promise<void> {
  if (statedSize && statedSize > maxBytes) throw overLimit(maxBytes)
  const limit = limitTransfer(maxBytes)
  try {
    await Promise.all([pipeline(limit, fs.createWriteStream(path)), fetchInto(limit)])
  } catch (error) {
    throw limit.errored instanceof ProviderError ? limit.errored : error
  } finally {
    limit.destroy()
  }
  const { size } = await fs.promises.stat(path)
  if (statedSize !== null && size !== statedSize) throw cutShort(url.host)
}
