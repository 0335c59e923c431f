import type { APIGatewayProxyEvent, APIGatewayProxyResult } from 'aws-lambda'

import { getCorrelationId, withCorrelation } from 'src/lib/correlation'
import { toUserError, invalid, UserError, tooLarge } from 'src/lib/errors'
import { logger } from 'src/lib/logger'

export type HttpRequest = APIGatewayProxyEvent
export type HttpResponse = APIGatewayProxyResult
export type HttpHandler = (request: HttpRequest) => Promise<HttpResponse>

export const MAX_FUNCTION_BODY_BYTES = 64 * 1024

export const jsonResponse = (statusCode: number, body: unknown): HttpResponse => ({
  statusCode,
  headers: { 'content-type': 'application/json; charset=utf-8', 'cache-control': 'no-store' },
  body: JSON.stringify(body),
})

export function errorResponse(error: unknown): HttpResponse {
  const userError = toUserError(error)
  if (!userError) {
    logger.error({ err: error }, 'Request failed')
    const message = 'Something went wrong on our side. Try again shortly.'
    return jsonResponse(500, {
      error: { code: 'internal', message, correlationId: getCorrelationId() },
    })
  }
  const { status, code, message, details } = userError
  const response = jsonResponse(status, { error: { code, message, ...details } })
  const retryAfter = details.retryAfterSeconds as number | undefined
  return retryAfter
    ? { ...response, headers: { ...response.headers, 'retry-after': retryAfter } }
    : response
}

/** Gives a function its method check and the `{error: {code, message}}` form of every failure. */
export const createEndpoint =
  (method: 'GET' | 'POST', handle: HttpHandler): HttpHandler =>
  (request) =>
    withCorrelation(getCorrelationId(), async () => {
      try {
        if (request.httpMethod !== method) {
          throw new UserError(405, 'method_not_allowed', `Use ${method}.`)
        }
        return await handle(request)
      } catch (error) {
        return errorResponse(error)
      }
    })

export function readBodyText({ body, isBase64Encoded }: HttpRequest): string {
  const bytes = Buffer.from(body ?? '', isBase64Encoded ? 'base64' : 'utf8')
  if (bytes.length > MAX_FUNCTION_BODY_BYTES) throw tooLarge('body: Send at most 64 KB.')
  return bytes.toString()
}

export function readBodyJson(request: HttpRequest): unknown {
  const text = readBodyText(request)
  try {
    return JSON.parse(text)
  } catch {
    throw invalid('body', 'This is not valid JSON.')
  }
}

export const getClientAddress = (request: HttpRequest): string =>
  request.requestContext.identity.sourceIp
