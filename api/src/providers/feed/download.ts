import fs from 'node:fs'
import type { Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

import { ProviderError } from 'src/providers/failure'

import type { FeedFetchRequest } from './source'
import { incompleteResponse, limitTransfer, downloadTooLarge } from './transfer'

export const toRemotePath = (url: URL): string => decodeURIComponent(url.pathname)

export const noSuchFile = (url: URL): ProviderError =>
  new ProviderError('terminal', `${url.host} has no readable file at ${toRemotePath(url)}.`)

/** Saves what `fetchInto` writes, and checks its size against the one the server stated, if any. */
export async function downloadToFile(
  url: URL,
  { path, maxBytes }: FeedFetchRequest,
  statedSize: number | null,
  fetchInto: (destination: Writable) => Promise<unknown>
): Promise<void> {
  if (statedSize && statedSize > maxBytes) throw downloadTooLarge(maxBytes)
  const limit = limitTransfer(maxBytes)
  try {
    await Promise.all([pipeline(limit, fs.createWriteStream(path)), fetchInto(limit)])
  } catch (error) {
    throw limit.errored instanceof ProviderError ? limit.errored : error
  } finally {
    limit.destroy()
  }
  const { size } = await fs.promises.stat(path)
  if (statedSize !== null && size !== statedSize) throw incompleteResponse(url.host)
}
