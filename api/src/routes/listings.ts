import type { FastifyPluginAsync } from 'fastify'

import { listingPages } from './listingPages'
import { listingUploads } from './listingUploads'

export const listings: FastifyPluginAsync = async (app) => {
  await app.register(listingPages)
  await app.register(listingUploads)
}
