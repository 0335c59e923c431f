import type { FastifyRequest } from 'fastify'

import { isLoopback } from 'src/lib/loopback'
import { SECOND } from 'src/lib/time'

import {
  parseBearerToken,
  type QueryFields,
  type NetworkGrant,
  toAccountId,
  findNetworkGrant,
  type NetworkState,
  NetworkApiError,
} from '../social/network'

export interface Container {
  owner: string
  caption: string
  imageIds: string[]
  isCarouselItem: boolean
  at: number
  published: boolean
}

export interface MetaState extends NetworkState {
  containers: Record<string, Container>
  /** A container stays IN_PROGRESS for this long. */
  processingMs: number
}

export interface GraphRoute<Body = unknown> {
  Params: { id: string }
  Querystring: QueryFields
  Body: Body
}

export const graphError = (code: number, message: string, subcode?: number): NetworkApiError =>
  new NetworkApiError(400, {
    error: { message, type: 'OAuthException', code, error_subcode: subcode, fbtrace_id: 'sandbox' },
  })

export const noSuchObjectError = (): NetworkApiError =>
  graphError(100, 'The object does not exist.', 33)

export const toInstagramId = (pageName: string): string => toAccountId(`instagram ${pageName}`)

export function authorizeGraphRequest(
  state: MetaState,
  request: FastifyRequest,
  scope: string
): NetworkGrant {
  const token =
    (request.query as QueryFields).access_token ?? parseBearerToken(request.headers.authorization)
  const grant = findNetworkGrant(state, 'access', token)
  if (!grant) throw graphError(190, 'Error validating access token.')
  if (!grant.scopes.includes(scope)) throw graphError(200, `This needs the ${scope} permission.`)
  return grant
}

/** Returns the Page's name, if the token is for the Page or Instagram account in the address. */
export function authorizePage(
  state: MetaState,
  request: FastifyRequest<GraphRoute>,
  scope: string
): string {
  const { holder } = authorizeGraphRequest(state, request, scope)
  const id = scope.startsWith('instagram') ? toInstagramId(holder) : toAccountId(holder)
  if (id !== request.params.id) throw graphError(200, 'This needs a token for that Page.')
  return holder
}

/** Downloads an image as Meta does, but only from this machine. */
export async function downloadFromLoopback(url = ''): Promise<Buffer | null> {
  if (!URL.canParse(url) || !isLoopback(new URL(url).hostname)) return null
  try {
    const signal = AbortSignal.timeout(20 * SECOND)
    const response = await fetch(url, { signal, redirect: 'error' })
    return response.ok ? Buffer.from(await response.arrayBuffer()) : null
  } catch {
    return null
  }
}
