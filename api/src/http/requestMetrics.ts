import type { FastifyInstance } from 'fastify'

import { FUNCTIONS_PATH } from 'src/lib/config'
import {
  callbackCounter,
  callbackSeconds,
  requestCounter,
  signatureFailureCounter,
} from 'src/lib/metrics'
import { SECOND } from 'src/lib/time'

const WEBHOOKS = new Map(
  ['twilioCallback', 'twilioInbound', 'calendarWatch'].map((name) => [
    `${FUNCTIONS_PATH}/${name}`,
    name,
  ])
)

export function measureRequests(app: FastifyInstance): void {
  // A series that first appears at 1 would hide that first failure from rate().
  for (const webhook of WEBHOOKS.values()) signatureFailureCounter.inc({ webhook }, 0)

  app.addHook('onResponse', ({ routeOptions }, { statusCode: status, elapsedTime }, done) => {
    const route = routeOptions.url ?? 'page'
    const webhook = WEBHOOKS.get(route)
    requestCounter.inc({ route, status })
    if (webhook) {
      callbackCounter.inc({ webhook, status })
      callbackSeconds.observe({ webhook }, elapsedTime / SECOND)
      if (status === 403) signatureFailureCounter.inc({ webhook })
    }
    done()
  })
}
