import type { FastifyPluginAsync } from 'fastify'

import { contacts } from './contacts'
import { listings } from './listings'
import { messaging } from './messaging'
import { publishing } from './publishing'
import { scheduling } from './scheduling'

/** HTTP edges that cannot be Redwood functions: short public paths, streamed uploads, served HTML. */
export const routes: FastifyPluginAsync[] = [contacts, listings, messaging, publishing, scheduling]
