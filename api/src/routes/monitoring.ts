import type { FastifyPluginAsync, FastifyRequest } from 'fastify'
import { z } from 'zod'

import { createHealthReporter, renderMetrics } from 'src/domain/operations/api'
import { requireRouteActor } from 'src/http/identifyCaller'
import { requireAdmin } from 'src/lib/actor'
import { isSameSecret } from 'src/lib/crypto'
import { metricsRegistry } from 'src/lib/metrics'
import { strongSecret } from 'src/lib/secrets'
import { defineSettings } from 'src/lib/settings'

const settings = defineSettings({
  MONITOR_TOKEN: z.string().superRefine(strongSecret(32)).optional(),
})

/** MONITOR_TOKEN gives access to nothing else. Unlike an API key, it works without the database. */
async function requireMonitor(request: FastifyRequest): Promise<void> {
  const token = settings().MONITOR_TOKEN
  if (token && isSameSecret(request.headers.authorization ?? '', `Bearer ${token}`)) return
  requireAdmin(await requireRouteActor(request))
}

/** Every process serves these routes, including workers. */
export const monitoringRoutes: FastifyPluginAsync = async (app) => {
  const health = createHealthReporter()
  app.addHook('onRequest', async (request, reply) => {
    reply.header('cache-control', 'no-store')
    await requireMonitor(request)
  })

  app.get('/healthz/details', async (_request, reply) => {
    const report = await health()
    return reply.code(report.status === 'down' ? 503 : 200).send(report)
  })

  app.get('/metrics', async (_request, reply) =>
    reply.type(metricsRegistry.contentType).send(await renderMetrics())
  )
}
