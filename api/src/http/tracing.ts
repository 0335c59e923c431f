import type { FastifyInstance } from 'fastify'

import { withCorrelation } from 'src/lib/correlation'
import { logger } from 'src/lib/logger'

/** Gives each request a correlation id and one log line. */
export function traceRequests(app: FastifyInstance): void {
  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-correlation-id', request.id)
    done()
  })
  // An earlier hook would lose the ID, because the body is read in the socket's async context.
  app.addHook('preValidation', (request, _reply, done) => withCorrelation(request.id, done))

  app.addHook('onResponse', ({ id, method, routeOptions }, reply, done) => {
    const status = reply.statusCode
    const level = status >= 400 || method === 'POST' ? 'info' : 'debug'
    // Only the route's pattern is logged, because the path or query may hold a token.
    const line = { method, route: routeOptions.url, status, ms: Math.round(reply.elapsedTime) }
    withCorrelation(id, () => logger[level](line, 'Request'))
    done()
  })
}
