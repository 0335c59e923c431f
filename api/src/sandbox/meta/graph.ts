import type { FastifyRequest } from 'fastify'

import { isLoopback } from 'src/lib/loopback'
import { SECOND } from 'src/lib/time'

import {
  bearer,
  type Fields,
  type Grant,
  idOf,
  liveGrant,
  type NetworkState,
  Rejection,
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
  Querystring: Fields
  Body: Body
}

export const graphError = (code: number, message: string, subcode?: number): Rejection =>
  new Rejection(400, {
    error: { message, type: 'OAuthException', code, error_subcode: subcode, fbtrace_id: 'sandbox' },
  })

export const noSuchObject = (): Rejection => graphError(100, 'The object does not exist.', 33)

export const instagramIdOf = (pageName: string): string => idOf(`instagram ${pageName}`)

export function authorize(state: MetaState, request: FastifyRequest, scope: string): Grant {
  const token = (request.query as Fields).access_token ?? bearer(request.headers.authorization)
  const grant = liveGrant(state, 'access', token)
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
  const { holder } = authorize(state, request, scope)
  const id = scope.startsWith('instagram') ? instagramIdOf(holder) : idOf(holder)
  if (id !== request.params.id) throw graphError(200, 'This needs a token for that Page.')
  return holder
}

/** Downloads an image as Meta does, but only from this machine. */
export async function download(url = ''): Promise<Buffer | null> {
  if (!URL.canParse(url) || !isLoopback(new URL(url).hostname)) return null
  try {
    const signal = AbortSignal.timeout(20 * SECOND)
    const response = await fetch(url, { signal, redirect: 'error' })
    return response.ok ? Buffer.from(await response.arrayBuffer()) : null
  } catch {
    return null
  }
}
