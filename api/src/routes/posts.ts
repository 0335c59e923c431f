import type { FastifyPluginAsync, FastifyReply } from 'fastify'

import {
  changePostingSettings,
  loadPostImage,
  buildLogoPath,
  MAX_LOGO_BYTES,
  storeLogo,
} from 'src/domain/posts/api'
import { requireRouteActor } from 'src/http/identifyCaller'
import { notFound } from 'src/lib/errors'
import { type Network, NETWORKS } from 'src/providers/social/provider'
import { callNetworkSimulator } from 'src/sandbox/social/callNetworkSimulator'

const HASH_PATTERN = '(^[0-9a-f]{64})'

function sendImage(reply: FastifyReply, bytes: Buffer | null): FastifyReply {
  if (!bytes) throw notFound('image')
  return reply
    .type(bytes.toString('latin1', 1, 4) === 'PNG' ? 'image/png' : 'image/jpeg')
    .header('cache-control', 'public, max-age=31536000, immutable')
    .send(bytes)
}

export const postRoutes: FastifyPluginAsync = async (app) => {
  // Post images are public, because Meta fetches them without credentials. Their names cannot be
  // guessed.
  app.get<{ Params: { id: string } }>(
    `/post-images/:id${HASH_PATTERN}.:extension`,
    async ({ params }, reply) => sendImage(reply, await loadPostImage(params.id))
  )

  app.get<{ Params: { network: Network; id: string } }>(
    `/post-images/sandbox/:network/:id${HASH_PATTERN}`,
    async ({ params: { network, id } }, reply) => {
      if (!NETWORKS.includes(network)) throw notFound('image')
      const { base64 } = await callNetworkSimulator<{ base64: string | null }>(
        network,
        `images/${id}`
      )
      return sendImage(reply, base64 ? Buffer.from(base64, 'base64') : null)
    }
  )

  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))
  app.put<{ Body?: Buffer }>(
    '/posting/logo',
    { bodyLimit: MAX_LOGO_BYTES, onRequest: requireRouteActor },
    async (request) => {
      const logoId = await storeLogo(request.body ?? Buffer.alloc(0))
      await changePostingSettings((await requireRouteActor(request)).id, { logoId })
      return { logoUrl: buildLogoPath(logoId) }
    }
  )
}
