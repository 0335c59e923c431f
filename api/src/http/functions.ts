import fs from 'node:fs'
import path from 'node:path'

import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify'

import { MEGABYTE } from 'src/lib/bytes'
import { FUNCTIONS_PATH } from 'src/lib/config'
import { notFound, UserError, unauthenticated } from 'src/lib/errors'

import type { HttpRequest, HttpResponse } from './endpoint'
import { normalizeIpAddress } from './ipAddress'

type FunctionHandler = (request: HttpRequest, context: object) => Promise<HttpResponse>

export type Functions = Record<string, FunctionHandler>

const MAX_GRAPHQL_BODY_BYTES = MEGABYTE

const ALIASES: Record<string, string[]> = {
  scheduleShowing: ['/schedule-showing'],
  cancelShowing: ['/cancel-showing'],
}

/** Redwood's rule: functions/name or functions/name/name. */
export async function loadFunctions(): Promise<Functions> {
  const folder = path.join(__dirname, '../functions')
  const functions: Functions = {}
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const { name, ext } = path.parse(entry.name)
    if (ext === '.map') continue
    const file = path.join(folder, name, entry.isDirectory() ? name : '')
    functions[name] = (await import(file)).handler
  }
  return functions
}

function toEvent({ method, headers, url, ip, body }: FastifyRequest): HttpRequest {
  const [pathname, query] = url.split(/\?(.*)/)
  return {
    httpMethod: method,
    headers,
    path: pathname,
    queryStringParameters: Object.fromEntries(new URLSearchParams(query)),
    requestContext: { identity: { sourceIp: normalizeIpAddress(ip) } },
    body: body?.toString() ?? '',
    isBase64Encoded: false,
  } as HttpRequest
}

export const sendResponse = (reply: FastifyReply, response: HttpResponse): FastifyReply =>
  reply
    .code(response.statusCode)
    .headers((response.headers ?? {}) as Record<string, string>)
    .send(response.isBase64Encoded ? Buffer.from(response.body, 'base64') : response.body)

async function checkGraphqlHeaders({ method, headers }: FastifyRequest): Promise<void> {
  // Redwood's own look-up would crash on this.
  if (headers['auth-provider'] && !/^\S+ \S+$/.test(headers.authorization ?? '')) {
    throw unauthenticated()
  }
  // A link can make a browser send a query, so here a GET needs the header too.
  if (!headers['auth-provider']) delete headers.cookie
  // Forms and uploads are what another site can make a browser send, and nothing needs them.
  if (method === 'POST' && !/^application\/json\b/i.test(headers['content-type'] ?? '')) {
    throw new UserError(415, 'unsupported_type', 'Send GraphQL requests as application/json.')
  }
}

/** Functions get their bodies unparsed, so that they can check signatures and name what is wrong. */
export const createFunctionRoutes =
  (functions: Functions): FastifyPluginAsync =>
  async (app) => {
    app.removeAllContentTypeParsers()
    app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

    for (const [name, handler] of Object.entries(functions)) {
      const options =
        name === 'graphql'
          ? { bodyLimit: MAX_GRAPHQL_BODY_BYTES, onRequest: checkGraphqlHeaders }
          : {}
      for (const url of [`${FUNCTIONS_PATH}/${name}`, ...(ALIASES[name] ?? [])]) {
        app.all(url, options, async (request, reply) =>
          sendResponse(reply, await handler(toEvent(request), {}))
        )
      }
    }
    app.all(`${FUNCTIONS_PATH}/*`, async () => {
      throw notFound('function')
    })
  }
