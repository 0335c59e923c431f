import compress from '@fastify/compress'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'

import { redwoodFastifyWeb } from '@redwoodjs/fastify-web'

import { FUNCTIONS_PATH, publicUrl } from 'src/lib/config'
import { notFound } from 'src/lib/errors'
import { defineSettings, origin } from 'src/lib/settings'

/** Set by `npm run dev`. */
const settings = defineSettings({ PAGES_DEV_SERVER: origin().optional() })

const FOREVER = 'public, max-age=31536000, immutable'

function relayPages(app: FastifyInstance, devServer: string): void {
  app.get('/*', async ({ url, headers }, reply) => {
    const page = await fetch(devServer + url, { headers: { accept: headers.accept ?? '*/*' } })
    reply.code(page.status).type(page.headers.get('content-type') ?? 'text/plain')
    return Buffer.from(await page.arrayBuffer())
  })
}

/** The built web side. Any address that nothing else answers is a page of the app. */
export const pages: FastifyPluginAsync = async (app) => {
  const devServer = settings().PAGES_DEV_SERVER
  if (devServer) return relayPages(app, devServer)

  app.addHook('onRequest', async ({ method }) => {
    if (method !== 'GET' && method !== 'HEAD') throw notFound('route')
  })
  app.addHook('onSend', async ({ url }, reply) => {
    // Assets are named by their content. Page addresses can hold tokens, which must not travel.
    const isAsset = url.startsWith('/assets/') && reply.statusCode < 400
    reply.header('cache-control', isAsset ? FOREVER : 'no-cache')
    reply.header('referrer-policy', 'same-origin').header('vary', 'accept-encoding')
  })
  await app.register(compress, { encodings: ['br', 'gzip'] })
  // Given a full address, the plugin leaves the functions' path alone.
  await redwoodFastifyWeb(app, { redwood: { apiUrl: publicUrl(FUNCTIONS_PATH) } })
}
