import fs from 'node:fs/promises'
import path from 'node:path'

import staticFiles from '@fastify/static'
import type { FastifyInstance, FastifyPluginAsync, FastifyReply } from 'fastify'

import { isSandbox } from 'src/lib/config'
import { notFound } from 'src/lib/errors'
import { defineSettings, origin } from 'src/lib/settings'

import { addBookingContent } from './bookingPage'
import { buildPagePolicy, type DevServer, mayBeFramed } from './securityHeaders'

/** `rw dev` sets this to Vite's origin. */
const settings = defineSettings({ PAGES_DEV_SERVER: origin().optional() })

const BUILT_PAGES = path.join(__dirname, '../../../web/dist')
const FOREVER = 'public, max-age=31536000, immutable'
const SVG_FILE = /^\/(\w+\.svg)(?:\?|$)/
const SANDBOX_PAGE = /^\/sandbox(?:[/?]|$)/
const INLINE_SCRIPT = /<script[^>]*>([^]*?)<\/script>/g

async function sendPage(reply: FastifyReply, shell: string, dev?: DevServer): Promise<string> {
  const { url } = reply.request
  if (mayBeFramed(url)) reply.removeHeader('x-frame-options')
  reply.code(SANDBOX_PAGE.test(url) && !isSandbox() ? 404 : 200)
  reply.type('text/html; charset=utf-8')
  reply.headers({
    'cache-control': 'no-cache',
    'content-security-policy': buildPagePolicy(url, dev),
  })
  return addBookingContent(shell, url)
}

function proxyPages(app: FastifyInstance, origin: string): void {
  app.get('/*', async ({ url, headers }, reply) => {
    const answer = await fetch(origin + url, { headers: { accept: headers.accept ?? '*/*' } })
    const type = answer.headers.get('content-type') ?? 'text/plain'
    if (answer.ok && type.startsWith('text/html')) {
      const shell = await answer.text()
      const inlineScripts = [...shell.matchAll(INLINE_SCRIPT)].flatMap(([, code]) => code || [])
      return sendPage(reply, shell, { origin, inlineScripts })
    }
    reply.code(answer.status).type(type)
    return Buffer.from(await answer.arrayBuffer())
  })
}

/** The web side as built into `folder`. Any address that nothing else answers is a page of the app. */
export const createPageRoutes =
  (folder: string): FastifyPluginAsync =>
  async (app) => {
    const devServer = settings().PAGES_DEV_SERVER
    if (devServer) return proxyPages(app, devServer)

    app.addHook('onRequest', async ({ method }) => {
      if (method !== 'GET' && method !== 'HEAD') throw notFound('route')
    })
    await app.register(staticFiles, {
      root: folder,
      serve: false,
      // The build has put a Brotli and a gzip copy beside each file.
      preCompressed: true,
      cacheControl: false,
    })
    const sendFile = (reply: FastifyReply, file: string, keep: string): FastifyReply =>
      reply.headers({ 'cache-control': keep, vary: 'accept-encoding' }).sendFile(file)

    // Assets are named by their content.
    app.get<{ Params: { name: string } }>('/assets/:name', ({ params }, reply) =>
      sendFile(reply, `assets/${path.basename(params.name)}`, FOREVER)
    )
    app.get('/*', async ({ url }, reply) => {
      const drawing = SVG_FILE.exec(url)?.[1]
      if (drawing) return sendFile(reply, drawing, 'public, max-age=3600')
      return sendPage(reply, await fs.readFile(path.join(folder, 'index.html'), 'utf8'))
    })
    app.setNotFoundHandler(() => {
      throw notFound('file')
    })
  }

export const pageRoutes = createPageRoutes(BUILT_PAGES)
