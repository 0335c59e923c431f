import type { FastifyPluginAsync } from 'fastify'

import {
  buildMediaPath,
  isValidMediaLink,
  MAX_PHOTO_UPLOAD_BYTES,
  type MediaLink,
  savePhotoUpload,
  submitManualText,
  TEXT_PHOTO_TYPE,
} from 'src/domain/texting/api'
import { type HttpRequest, readBodyJson } from 'src/http/endpoint'
import { requireRouteActor } from 'src/http/identifyCaller'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'

/** Serves an inbound attachment as a download, so that no browser runs it as one of our pages. */
const toDownloadHeaders = (contentType: string): Record<string, string> => ({
  'content-type': 'application/octet-stream',
  'content-disposition': `attachment; filename="attachment.${/\/(?:x-)?([a-z0-9]{2,8})$/.exec(contentType)?.[1] ?? 'bin'}"`,
})

export const textingRoutes: FastifyPluginAsync = async (app) => {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  app.post<{ Body?: Buffer }>('/sms/send', async (request, reply) => {
    const caller = await requireRouteActor(request)
    const input = readBodyJson({ body: request.body?.toString() } as HttpRequest)
    const { id, sid, status } = await submitManualText(caller.id, input)
    reply.code(202)
    return { id, sid, status }
  })

  app.post<{ Body?: Buffer }>(
    '/sms/photos',
    // The caller is checked before the upload is read, so anonymous uploads never use memory.
    {
      bodyLimit: MAX_PHOTO_UPLOAD_BYTES,
      onRequest: async (request) => void (await requireRouteActor(request)),
    },
    async (request, reply) => {
      const id = await savePhotoUpload(
        (await requireRouteActor(request)).id,
        request.body ?? Buffer.alloc(0)
      )
      reply.code(201)
      return { id, url: buildMediaPath(id, 'page') }
    }
  )

  app.get<{ Params: MediaLink }>('/m/:id/:expiry/:signature', async ({ params }, reply) => {
    const media =
      isValidMediaLink(params) && (await db.messageMedia.findUnique({ where: { id: params.id } }))
    if (!media || !media.bytes) throw notFound('photo: the link may have expired')
    const { contentType, bytes } = media
    reply
      .header('cache-control', 'private, max-age=3600')
      .headers(
        contentType === TEXT_PHOTO_TYPE
          ? { 'content-type': contentType }
          : toDownloadHeaders(contentType)
      )
    return Buffer.from(bytes)
  })
}
