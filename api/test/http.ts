import http from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'

import type { HttpHandler, HttpRequest } from 'src/http/endpoint'
import { FUNCTIONS_PATH } from 'src/lib/config'

interface Call {
  method?: string
  body?: unknown
  headers?: Record<string, string>
  query?: Record<string, string>
  as?: { apiKey: string } | null
  address?: string
}

export const httpRequest = ({ method = 'POST', body = '', headers, query, as, address }: Call) =>
  ({
    httpMethod: method,
    path: '/',
    headers: {
      'content-type': 'application/json',
      ...(as && { authorization: `Bearer ${as.apiKey}` }),
      ...headers,
    },
    queryStringParameters: query ?? {},
    body: typeof body === 'string' ? body : JSON.stringify(body),
    isBase64Encoded: false,
    requestContext: { identity: { sourceIp: address ?? '127.0.0.1' } },
  }) as unknown as HttpRequest

/** Calls a function as the server would. A JSON response is parsed. */
export async function call(handler: HttpHandler, options: Call) {
  const { statusCode: status, headers, body } = await handler(httpRequest(options))
  const isJson = String(headers?.['content-type']).includes('json')
  return { status, headers, body: isJson ? JSON.parse(body) : body }
}

/** Serves functions on loopback for a test file, at API_BASE_URL, so that simulators can call back. */
export function useFunctions(handlers: Record<string, HttpHandler>) {
  const server = http.createServer(async (request, response) => {
    const url = new URL(request.url, 'http://localhost')
    const handler = handlers[url.pathname.slice(FUNCTIONS_PATH.length + 1)]
    if (!handler) return response.writeHead(404).end()
    const event = httpRequest({
      method: request.method,
      headers: request.headers as Record<string, string>,
      query: Object.fromEntries(url.searchParams),
      body: await text(request),
    })
    const { statusCode, headers, body } = await handler({ ...event, path: url.pathname })
    response.writeHead(statusCode, headers as http.OutgoingHttpHeaders).end(body)
  })
  beforeAll(async () => {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
    process.env.API_BASE_URL = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  })
  afterAll(() => {
    server.closeAllConnections()
    server.close()
  })
}
