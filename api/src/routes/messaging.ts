import type { FastifyPluginAsync } from 'fastify'

import { isLiveLink, type MediaLink, mediaPath } from 'src/domain/messaging/media/links'
import { MAX_UPLOAD_BYTES, PHOTO_TYPE, storeUpload } from 'src/domain/messaging/media/photos'
import { ownText, sendOwnText } from 'src/domain/messaging/sending/ownText'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { validate } from 'src/lib/validation'
import { bodyJson, type HttpRequest } from 'src/server/http'
import { callerOf } from 'src/server/identify'

/** What strangers send is a download of a plain type, so that no browser runs it as one of our pages. */
const asDownload = (contentType: string): Record<string, string> => ({
  'content-type': 'application/octet-stream',
  'content-disposition': `attachment; filename="attachment.${/\/(?:x-)?([a-z0-9]{2,8})$/.exec(contentType)?.[1] ?? 'bin'}"`,
})

export const messaging: FastifyPluginAsync = async (app) => {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  app.post<{ Body?: Buffer }>('/sms/send', async (request, reply) => {
    const caller = await callerOf(request)
    const text = validate(ownText, bodyJson({ body: request.body?.toString() } as HttpRequest))
    const { id, sid, status } = await db.$transaction((tx) => sendOwnText(tx, caller.id, text))
    reply.code(202)
    return { id, sid, status }
  })

  app.post<{ Body?: Buffer }>(
    '/sms/photos',
    // Checked before the upload is read, so that strangers cannot make us hold it in memory.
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
        contentType === PHOTO_TYPE ? { 'content-type': contentType } : asDownload(contentType)
      )
    return Buffer.from(bytes)
  })
}
