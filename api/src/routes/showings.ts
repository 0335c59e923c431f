import type { FastifyPluginAsync } from 'fastify'

import {
  MAX_PROPERTY_PHOTO_BYTES,
  requireOwnProperty,
  savePropertyPhoto,
} from 'src/domain/properties/api'
import { renderShowingIcs, requireShowing, whereManageToken } from 'src/domain/showings/api'
import { requireRouteActor } from 'src/http/identifyCaller'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'

export const showings: FastifyPluginAsync = async (app) => {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  app.put<{ Params: { id: string }; Body?: Buffer }>(
    '/properties/:id/photo',
    { bodyLimit: MAX_PROPERTY_PHOTO_BYTES, onRequest: requireRouteActor },
    async (request) => {
      const { id } = await requireOwnProperty(await requireRouteActor(request), request.params.id)
      const { photoUrl } = await savePropertyPhoto(id, request.body ?? Buffer.alloc(0))
      return { photoUrl }
    }
  )

  app.get<{ Params: { id: string }; Querystring: { size?: string } }>(
    '/property-photos/:id.jpg',
    async ({ params, query }, reply) => {
      const photo = await db.propertyPhoto.findUnique({ where: { id: params.id } })
      if (!photo) throw notFound('photo')
      reply.type('image/jpeg').header('cache-control', 'public, max-age=31536000, immutable')
      return Buffer.from((query.size === 'small' && photo.thumbnail) || photo.jpeg)
    }
  )

  app.get<{ Params: { token: string } }>('/s/:token/showing.ics', async ({ params }, reply) => {
    const showing = await requireShowing(whereManageToken(params.token))
    const agent = await db.user.findUniqueOrThrow({ where: { id: showing.agentId } })
    reply.type('text/calendar; charset=utf-8').headers({
      'cache-control': 'no-store',
      'content-disposition': 'attachment; filename="showing.ics"',
    })
    return renderShowingIcs(showing, agent.name)
  })
}
