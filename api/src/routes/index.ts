import type { FastifyPluginAsync } from 'fastify'

import { contactRoutes } from './contacts'
import { listingRoutes } from './listings'
import { postRoutes } from './posts'
import { showings } from './showings'
import { textingRoutes } from './texting'

/** These routes cannot be Redwood functions: they have short paths, stream uploads or serve HTML. */
export const routes: FastifyPluginAsync[] = [
  contactRoutes,
  listingRoutes,
  textingRoutes,
  postRoutes,
  showings,
]
