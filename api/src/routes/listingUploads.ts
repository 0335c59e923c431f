import type { FastifyPluginAsync, FastifyRequest } from 'fastify'
import { z } from 'zod'

import {
  addUploadedPhoto,
  queueFeedUpload,
  requireOwnFeed,
  requireOwnListing,
} from 'src/domain/listings/api'
import { requireRouteActor } from 'src/http/identifyCaller'
import { MEGABYTE } from 'src/lib/bytes'
import { db } from 'src/lib/db'
import { tooLarge } from 'src/lib/errors'
import { line, optional, validate } from 'src/lib/validation'
import { MAX_LISTING_PHOTO_BYTES } from 'src/providers/feed/downloadPhoto'

type ById = { Params: { id: string } }

const uploadOptions = z.object({
  name: optional(line(255)),
  postBacklog: z.enum(['true', 'false'], { message: 'Use true or false.' }).optional(),
})

/** Leaves the connection open when reading stops early, so that the client gets the error. */
const streamBody = ({ raw }: FastifyRequest): AsyncIterable<Buffer> =>
  raw.iterator({ destroyOnReturn: false })

async function readPhoto(request: FastifyRequest): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of streamBody(request)) {
    size += chunk.length
    if (size > MAX_LISTING_PHOTO_BYTES)
      throw tooLarge(`Use a picture of at most ${MAX_LISTING_PHOTO_BYTES / MEGABYTE} MB.`)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** The request body is the file itself. It is read only after the caller is authenticated. */
export const listingUploadRoutes: FastifyPluginAsync = async (app) => {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', (_request, _body, done) => done(null))

  app.post<ById>('/feeds/:id/file', async (request, reply) => {
    const feed = await requireOwnFeed(db, await requireRouteActor(request), request.params.id)
    const { name, postBacklog } = validate(uploadOptions, request.query)
    const run = await queueFeedUpload(feed, {
      open: () => streamBody(request),
      size: Number(request.headers['content-length'] ?? 0),
      fileName: name ?? 'Uploaded file',
      announceBacklog: postBacklog && postBacklog === 'true',
      trigger: 'upload',
    })
    return reply.code(202).send({ runId: run.id })
  })

  app.post<ById>('/listings/:id/photos', async (request, reply) => {
    const { id } = await requireOwnListing(db, await requireRouteActor(request), request.params.id)
    await addUploadedPhoto(id, await readPhoto(request))
    return reply.code(201).send({ listingId: id })
  })
}
