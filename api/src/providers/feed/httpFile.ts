import fs from 'node:fs'

import { askServer, basicAuth, expectOk, webAddress } from './http'
import type { Connection, FeedSource } from './source'
import { DOWNLOAD_TIMEOUT } from './transfer'

function credentialsOf({ token, username, password }: Connection): Record<string, string> {
  if (token) return { authorization: `Bearer ${token}` }
  return username ? { authorization: basicAuth(username, password ?? '') } : {}
}

export const httpSource = (connection: Connection): FeedSource => ({
  async fetchListings({ path, maxBytes }) {
    const response = await askServer(webAddress(connection.url), {
      purpose: 'feed',
      timeoutMs: DOWNLOAD_TIMEOUT,
      maxBytes,
      credentials: credentialsOf(connection),
    })
    await expectOk(response).saveTo(fs.createWriteStream(path))
    return { content: { path } }
  },
})
