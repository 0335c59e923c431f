import type { FastifyPluginAsync } from 'fastify'

import { listingPageRoutes } from './listingPages'
import { listingUploadRoutes } from './listingUploads'

export const listingRoutes: FastifyPluginAsync = async (app) => {
  await app.register(listingPageRoutes)
  await app.register(listingUploadRoutes)
}
