import { randomUUID } from 'node:crypto'
import net from 'node:net'

import Fastify, { type FastifyError, type FastifyInstance, type FastifyPluginAsync } from 'fastify'
import { z } from 'zod'

import { config, isSandbox } from 'src/lib/config'
import { withCorrelation } from 'src/lib/correlation'
import { isDatabaseUp } from 'src/lib/db'
import { invalid, notFound, UserError, tooLarge } from 'src/lib/errors'
import { commaList, defineSettings, SettingError } from 'src/lib/settings'
import { MINUTE } from 'src/lib/time'

import { auditRoutes } from './auditing'
import { countPostVisits } from './countPostVisits'
import { errorResponse, jsonResponse, MAX_FUNCTION_BODY_BYTES } from './endpoint'
import { createFunctionRoutes, type Functions, sendResponse } from './functions'
import { measureRequests } from './requestMetrics'
import { addSecurityHeaders, getStrictHeaders } from './securityHeaders'
import { traceRequests } from './tracing'

function isProxy(entry: string): boolean {
  const [address, bits = '1'] = entry.split('/')
  const size = { 4: 32, 6: 128 }[net.isIP(address)] ?? 0
  return entry === 'loopback' || (/^[1-9]\d*$/.test(bits) && Number(bits) <= size)
}

const settings = defineSettings({
  HOST: z.string().optional(),
  TRUST_PROXY: commaList()
    .refine(
      (entries) => entries.every(isProxy),
      "list your proxies' addresses, such as loopback or 10.0.0.0/8"
    )
    .optional(),
})

/** Converts Fastify's own errors about a request to a `UserError`. */
function fromFastifyError(error: FastifyError, bodyLimit?: number): Error {
  const status = error.statusCode ?? 500
  if (error instanceof UserError || status >= 500) return error
  if (status === 413 && bodyLimit) return tooLarge(`body: Send at most ${bodyLimit / 1024} KB.`)
  if (error instanceof SyntaxError) return invalid('body', 'This is not valid JSON.')
  if (error.code === 'FST_ERR_BAD_URL') return invalid('url', 'This is not a valid address.')
  return status === 404 ? notFound('page') : new UserError(status, 'invalid', error.message)
}

/**
 * Builds the app on plain Fastify, because Redwood's server answers malformed and oversized bodies
 * in a format of its own, and builds the GraphQL schema twice.
 */
export function createApp(functions: Functions, plugins: FastifyPluginAsync[]): FastifyInstance {
  const app = Fastify({
    bodyLimit: MAX_FUNCTION_BODY_BYTES,
    requestTimeout: 10 * MINUTE,
    maxParamLength: 512,
    trustProxy: settings().TRUST_PROXY,
    genReqId: () => randomUUID(),
    requestIdHeader: false,
    frameworkErrors: (error, _request, reply) =>
      sendResponse(reply.headers(getStrictHeaders()), errorResponse(fromFastifyError(error))),
  })
  traceRequests(app)
  measureRequests(app)
  auditRoutes(app)
  addSecurityHeaders(app)
  countPostVisits(app)
  app.setErrorHandler((error, request, reply) =>
    withCorrelation(request.id, () =>
      sendResponse(reply, errorResponse(fromFastifyError(error, request.routeOptions.bodyLimit)))
    )
  )

  app.get('/healthz', async (_request, reply) => {
    if (await isDatabaseUp()) return sendResponse(reply, jsonResponse(200, { status: 'ok' }))
    throw new UserError(503, 'unavailable', 'The database is not answering.')
  })
  for (const plugin of [createFunctionRoutes(functions), ...plugins]) app.register(plugin)
  return app
}

export async function listen(app: FastifyInstance): Promise<void> {
  // Anyone can log in to a sandbox, so it stays on this machine by default.
  const host = settings().HOST ?? (isSandbox() ? '127.0.0.1' : '0.0.0.0')
  const port = config().PORT
  await app.ready()
  await app.listen({ host, port }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new SettingError(`Cannot listen on ${host}:${port} (${code}). Check HOST and PORT.`)
  })
}
