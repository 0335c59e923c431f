import type { FastifyPluginAsync } from 'fastify'

import { showingIcs } from 'src/domain/scheduling/ics'
import { MAX_PHOTO_BYTES, setPhoto } from 'src/domain/scheduling/photo'
import { ownProperty } from 'src/domain/scheduling/properties'
import { byToken, requireShowing } from 'src/domain/scheduling/showing'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { callerOf } from 'src/server/identify'

export const scheduling: FastifyPluginAsync = async (app) => {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  app.put<{ Params: { id: string }; Body?: Buffer }>(
    '/properties/:id/photo',
    { bodyLimit: MAX_PHOTO_BYTES, onRequest: callerOf },
    async (request) => {
      const { id } = await ownProperty(await callerOf(request), request.params.id)
      const { photoUrl } = await setPhoto(id, request.body ?? Buffer.alloc(0))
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
    const showing = await requireShowing(byToken(params.token))
    const agent = await db.user.findUniqueOrThrow({ where: { id: showing.agentId } })
    reply.type('text/calendar; charset=utf-8').headers({
      'cache-control': 'no-store',
      'content-disposition': 'attachment; filename="showing.ics"',
    })
    return showingIcs(showing, agent.name)
  })
}
