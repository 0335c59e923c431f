import type { FastifyPluginAsync } from 'fastify'

import { isLiveLink, type MediaLink, mediaPath } from 'src/domain/messaging/media/links'
import { MAX_UPLOAD_BYTES, PHOTO_TYPE, storeUpload } from 'src/domain/messaging/media/photos'
import { submitText } from 'src/domain/texting/outbound/submitText'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { bodyJson, type HttpRequest } from 'src/server/http'
import { callerOf } from 'src/server/identify'

/** Serves an inbound attachment as a download, so that no browser runs it as one of our pages. */
const toDownloadHeaders = (contentType: string): Record<string, string> => ({
  'content-type': 'application/octet-stream',
  'content-disposition': `attachment; filename="attachment.${/\/(?:x-)?([a-z0-9]{2,8})$/.exec(contentType)?.[1] ?? 'bin'}"`,
})

export const messaging: FastifyPluginAsync = async (app) => {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  app.post<{ Body?: Buffer }>('/sms/send', async (request, reply) => {
    const caller = await callerOf(request)
    const input = bodyJson({ body: request.body?.toString() } as HttpRequest)
    const { id, sid, status } = await submitText(caller.id, input)
    reply.code(202)
    return { id, sid, status }
  })

  app.post<{ Body?: Buffer }>(
    '/sms/photos',
    // The caller is checked before the upload is read, so anonymous uploads never use memory.
    { bodyLimit: MAX_UPLOAD_BYTES, onRequest: async (request) => void (await callerOf(request)) },
    async (request, reply) => {
      const id = await storeUpload((await callerOf(request)).id, request.body ?? Buffer.alloc(0))
      reply.code(201)
      return { id, url: mediaPath(id, 'page') }
    }
  )

  app.get<{ Params: MediaLink }>('/m/:id/:expiry/:signature', async ({ params }, reply) => {
    const media =
      isLiveLink(params) && (await db.messageMedia.findUnique({ where: { id: params.id } }))
    if (!media || !media.bytes) throw notFound('photo: the link may have expired')
    const { contentType, bytes } = media
    reply
      .header('cache-control', 'private, max-age=3600')
      .headers(
        contentType === PHOTO_TYPE
          ? { 'content-type': contentType }
          : toDownloadHeaders(contentType)
      )
    return Buffer.from(bytes)
  })
}
