import type { FastifyPluginAsync } from 'fastify'

import {
  buildListingPageCsp,
  hasPublicPage,
  LISTING_NOT_AVAILABLE_HTML,
  loadListingPage,
  renderListingPage,
  requireOwnListing,
} from 'src/domain/listings/api'
import { type Caller, identifyCaller } from 'src/http/identifyCaller'
import { isSandbox, buildPublicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'

export const listingPageRoutes: FastifyPluginAsync = async (app) => {
  app.get<{ Params: { id: string } }>('/homes/:id', async ({ params, url }, reply) => {
    const content = await loadListingPage(params.id, new URL(url, buildPublicUrl()).search)
    reply.code(content ? 200 : 404).type('text/html; charset=utf-8')
    reply.headers({
      'cache-control': 'no-cache',
      'content-security-policy': buildListingPageCsp(buildPublicUrl()),
    })
    return content ? renderListingPage(content) : LISTING_NOT_AVAILABLE_HTML
  })

  app.get<{ Params: { id: string; size: string }; Querystring: { size?: string } }>(
    '/listing-photos/:id/:size(^full|small).jpg',
    async ({ params, query, headers }, reply) => {
      // Pages add ?size=small to any property photo's URL, and that URL may be a listing photo's.
      const isSmall = (query.size ?? params.size) === 'small'
      const photo = await db.listingPhoto.findUnique({
        where: { id: params.id },
        select: {
          bytes: !isSmall,
          thumbnail: isSmall,
          listing: {
            select: { id: true, isOurs: true, mayShow: true, status: true, missing: true },
          },
        },
      })
      if (!photo) throw notFound('photo')
      const isPublic = hasPublicPage(photo.listing)
      if (!isPublic) {
        const actor = await identifyCaller({ headers, httpMethod: 'GET' } as Caller)
        if (!actor) throw notFound('photo')
        await requireOwnListing(db, actor, photo.listing.id)
      }
      // The cache time is short, because a seller may take the listing off the internet.
      reply
        .type('image/jpeg')
        .header('cache-control', `${isPublic ? 'public' : 'private'}, max-age=3600`)
      return Buffer.from(isSmall ? photo.thumbnail : photo.bytes)
    }
  )

  app.get('/feeds/sample.csv', async (_request, reply) => {
    if (!isSandbox()) throw notFound('sandbox')
    const { buildSampleCsv } = await import('src/sandbox/mls/sampleCsv')
    reply
      .type('text/csv')
      .header('content-disposition', 'attachment; filename="sample-listings.csv"')
    return buildSampleCsv()
  })
}
