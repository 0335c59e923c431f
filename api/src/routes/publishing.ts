import type { FastifyPluginAsync, FastifyReply } from 'fastify'

import { MAX_LOGO_BYTES, storeLogo } from 'src/domain/publishing/images/logo'
import { imageBytes, logoPath } from 'src/domain/publishing/images/store'
import { changeSettings } from 'src/domain/publishing/replan'
import { notFound } from 'src/lib/errors'
import { type Network, NETWORKS } from 'src/providers/social/provider'
import { askNetwork } from 'src/sandbox/social/control'
import { callerOf } from 'src/server/identify'

const HASH = '(^[0-9a-f]{64})'

function sendImage(reply: FastifyReply, bytes: Buffer | null): FastifyReply {
  if (!bytes) throw notFound('image')
  return reply
    .type(bytes.toString('latin1', 1, 4) === 'PNG' ? 'image/png' : 'image/jpeg')
    .header('cache-control', 'public, max-age=31536000, immutable')
    .send(bytes)
}

export const publishing: FastifyPluginAsync = async (app) => {
  // Post images are public, because Meta fetches them without credentials. Their names cannot be
  // guessed.
  app.get<{ Params: { id: string } }>(
    `/post-images/:id${HASH}.:extension`,
    async ({ params }, reply) => sendImage(reply, await imageBytes(params.id))
  )

  app.get<{ Params: { network: Network; id: string } }>(
    `/post-images/sandbox/:network/:id${HASH}`,
    async ({ params: { network, id } }, reply) => {
      if (!NETWORKS.includes(network)) throw notFound('image')
      const { base64 } = await askNetwork<{ base64: string | null }>(network, `images/${id}`)
      return sendImage(reply, base64 ? Buffer.from(base64, 'base64') : null)
    }
  )

  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))
  app.put<{ Body?: Buffer }>(
    '/posting/logo',
    { bodyLimit: MAX_LOGO_BYTES, onRequest: callerOf },
    async (request) => {
      const logoId = await storeLogo(request.body ?? Buffer.alloc(0))
      await changeSettings((await callerOf(request)).id, { logoId })
      return { logoUrl: logoPath(logoId) }
    }
  )
}
