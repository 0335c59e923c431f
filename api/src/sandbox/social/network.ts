import { createHash, randomBytes } from 'node:crypto'

import type { FastifyInstance } from 'fastify'

import { loadSharp } from 'src/lib/images'
import type { Network } from 'src/providers/social/provider'

import type { SimulatorContext } from '../simulator/defineSimulator'

export const SOCIAL_OAUTH_CLIENT = { id: 'sandbox-client', secret: 'sandbox-secret' }

export interface NetworkGrant {
  kind: 'code' | 'access' | 'refresh'
  /** Names who signed in, or the Page that the token is for. */
  holder: string
  scopes: string[]
  expiresAt: number | null
  redirectUri?: string
  challenge?: string
}

export interface SimulatedPost {
  id: string
  network: Network
  authorId: string
  author: string
  /** Holds the text as readers see it. */
  text: string
  imageIds: string[]
  at: number
}

export interface NetworkState {
  serial: number
  grants: Record<string, NetworkGrant>
  /** Holds small Base64 copies of the uploaded images. */
  images: Record<string, string>
  media: Record<string, { owner: string; imageId: string; at: number }>
  posts: SimulatedPost[]
  /** A new post is missing from lists for this long. */
  listLagMs: number
}

export type QueryFields = Record<string, string | undefined>

export const createNetworkState = (): NetworkState => ({
  serial: 0,
  grants: {},
  images: {},
  media: {},
  posts: [],
  listLagMs: 0,
})

/** A route throws this to respond with the real service's error. */
export class NetworkApiError extends Error {
  constructor(
    readonly status: number,
    readonly body: object,
    readonly headers: Record<string, string> = {}
  ) {
    super('Rejected')
  }
}

/** Returns an ID that is too large for a JavaScript number, as real ones are. */
export const nextId = (state: NetworkState): string =>
  String(BigInt('1790000000000000000') + BigInt(++state.serial))

/** The same name always signs in to the same account. */
export const toAccountId = (name: string): string =>
  String(parseInt(createHash('sha256').update(name).digest('hex').slice(0, 12), 16))

export const toHandle = (name: string): string => name.toLowerCase().replace(/\W/g, '')

export function issueNetworkGrant(state: NetworkState, grant: NetworkGrant): string {
  const token = randomBytes(18).toString('base64url')
  state.grants[token] = grant
  return token
}

export function findNetworkGrant(
  state: NetworkState,
  kind: NetworkGrant['kind'],
  token = ''
): NetworkGrant | null {
  const grant = state.grants[token]
  return grant?.kind === kind && (grant.expiresAt ?? Infinity) > Date.now() ? grant : null
}

/** Uses up a code or a single-use token. */
export function redeemNetworkGrant(
  state: NetworkState,
  kind: NetworkGrant['kind'],
  token = ''
): NetworkGrant | null {
  const grant = findNetworkGrant(state, kind, token)
  if (grant) delete state.grants[token]
  return grant
}

export const parseBearerToken = (authorization = ''): string =>
  authorization.replace(/^Bearer /, '')

export const listVisiblePosts = (
  state: NetworkState,
  authorId: string,
  since = 0
): SimulatedPost[] =>
  state.posts
    .filter((post) => post.authorId === authorId)
    .filter(({ at }) => at >= since && at + state.listLagMs <= Date.now())
    .reverse()

interface ReceivedImage {
  imageId: string
  format: string
  width: number
  height: number
}

/** Returns null if the bytes are not an image. */
export async function receiveImage(
  state: NetworkState,
  bytes: Buffer
): Promise<ReceivedImage | null> {
  const sharp = await loadSharp()
  const imageId = createHash('sha256').update(bytes).digest('hex')
  try {
    const { format, width, height } = await sharp(bytes).metadata()
    const copy = await sharp(bytes).resize(640).jpeg({ quality: 70 }).toBuffer()
    state.images[imageId] = copy.toString('base64')
    return { imageId, format, width, height }
  } catch {
    return null
  }
}

/** Adds the error handler and the Sandbox page's routes, which the three simulators share. */
export function addCommonRoutes(
  app: FastifyInstance,
  context: SimulatorContext<NetworkState>
): void {
  app.setErrorHandler((error, _request, reply) =>
    error instanceof NetworkApiError
      ? reply.code(error.status).headers(error.headers).send(error.body)
      : reply.send(error)
  )
  app.get('/_sandbox/posts', async () => context.state.posts)
  app.get<{ Params: { id: string } }>('/_sandbox/images/:id', async ({ params }) => ({
    base64: context.state.images[params.id] ?? null,
  }))
  app.post('/_sandbox/revoke', async () => {
    context.state.grants = {}
    return {}
  })
}
