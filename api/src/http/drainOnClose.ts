import type { ServerResponse } from 'node:http'
import type { Socket } from 'node:net'

import type { FastifyInstance } from 'fastify'

/**
 * Returns a function that closes the app as soon as its requests in flight are answered. Fastify
 * alone would also wait for their kept-alive connections to time out, and for unused ones.
 */
export function drainOnClose(app: FastifyInstance): () => Promise<void> {
  const latestResponse = new Map<Socket, ServerResponse | null>()
  app.server.on('connection', (socket) => {
    latestResponse.set(socket, null)
    socket.once('close', () => latestResponse.delete(socket))
  })
  app.server.on('request', ({ socket }, response) => latestResponse.set(socket, response))

  app.addHook('preClose', async () => {
    for (const [socket, response] of latestResponse) {
      if (!response || response.writableFinished) socket.destroy()
      else if (response.headersSent) response.once('finish', () => socket.end())
      else response.setHeader('connection', 'close')
    }
  })
  return () => app.close()
}
