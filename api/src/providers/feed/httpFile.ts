import fs from 'node:fs'

import { requestUntrustedUrl, toBasicAuthHeader, expectOk, parseHttpUrl } from './http'
import type { FeedConnection, FeedSource } from './source'
import { DOWNLOAD_TIMEOUT } from './transfer'

function toAuthHeaders({ token, username, password }: FeedConnection): Record<string, string> {
  if (token) return { authorization: `Bearer ${token}` }
  return username ? { authorization: toBasicAuthHeader(username, password ?? '') } : {}
}

export const createHttpSource = (connection: FeedConnection): FeedSource => ({
  async fetchListings({ path, maxBytes }) {
    const response = await requestUntrustedUrl(parseHttpUrl(connection.url), {
      purpose: 'feed',
      timeoutMs: DOWNLOAD_TIMEOUT,
      maxBytes,
      credentials: toAuthHeaders(connection),
    })
    await expectOk(response).saveTo(fs.createWriteStream(path))
    return { content: { path } }
  },
})
