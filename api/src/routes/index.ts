import type { FastifyPluginAsync } from 'fastify'

import { contacts } from './contacts'
import { listings } from './listings'
import { messaging } from './messaging'
import { publishing } from './publishing'
import { scheduling } from './scheduling'

/** These routes cannot be Redwood functions: they have short paths, stream uploads or serve HTML. */
export const routes: FastifyPluginAsync[] = [contacts, listings, messaging, publishing, scheduling]
