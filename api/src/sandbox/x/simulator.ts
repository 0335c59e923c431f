import { STATUS_CODES } from 'node:http'

import type { FastifyRequest } from 'fastify'
import { z } from 'zod'

import { DAY, MINUTE, SECOND } from 'src/lib/time'

import { defineSimulator } from '../simulator/defineSimulator'
import {
  addCommonRoutes,
  parseBearerToken,
  SOCIAL_OAUTH_CLIENT,
  createNetworkState,
  type QueryFields,
  toHandle,
  toAccountId,
  listVisiblePosts,
  findNetworkGrant,
  type NetworkState,
  nextId,
  receiveImage,
  NetworkApiError,
} from '../social/network'

import { addXOAuthRoutes } from './oauth'
import { toApiText, countWeightedLength } from './text'

const RATE_WINDOW = 15 * MINUTE

const xError = (status: number, detail = STATUS_CODES[status], headers = {}): NetworkApiError =>
  new NetworkApiError(
    status,
    { type: 'about:blank', title: STATUS_CODES[status], status, detail },
    headers
  )

const id = z.string().regex(/^\d{1,19}$/)
const upload = z.object({ media: z.string(), media_category: z.literal('tweet_image') }).strict()
const altText = z.object({
  id,
  metadata: z.object({ alt_text: z.object({ text: z.string().max(1000) }) }),
})
const newPost = z
  .object({ text: z.string(), media: z.object({ media_ids: id.array().min(1).max(4) }).optional() })
  .strict()

function parseInput<Body>(schema: z.ZodType<Body>, body: unknown): Body {
  const result = schema.safeParse(body)
  if (!result.success) throw xError(400, 'One or more parameters to your request was invalid.')
  return result.data
}

export const xSimulator = defineSimulator<NetworkState>({
  name: 'x',
  initialState: createNetworkState,
  settings: ({ url }) => ({
    X_CLIENT_ID: SOCIAL_OAUTH_CLIENT.id,
    X_CLIENT_SECRET: SOCIAL_OAUTH_CLIENT.secret,
    X_API_URL: url,
    X_SITE_URL: url,
  }),
  errorBody: (status) => xError(status).body,
  routes(app, context) {
    addCommonRoutes(app, context)
    addXOAuthRoutes(app, context)

    function user({ headers }: FastifyRequest, scope: string): { id: string; username: string } {
      const grant = findNetworkGrant(
        context.state,
        'access',
        parseBearerToken(headers.authorization)
      )
      if (!grant) throw xError(401)
      if (!grant.scopes.includes(scope)) throw xError(403)
      return { id: toAccountId(grant.holder), username: toHandle(grant.holder) }
    }

    function uploaded(owner: string, mediaId: string): string {
      const media = context.state.media[mediaId]
      if (media?.owner === owner && media.at > Date.now() - DAY) return media.imageId
      throw xError(400, 'Your media IDs are invalid.')
    }

    app.get('/2/users/me', async (request) => ({ data: user(request, 'users.read') }))

    app.post('/2/media/upload', async (request) => {
      const { state } = context
      const owner = user(request, 'media.write').id
      const bytes = Buffer.from(parseInput(upload, request.body).media, 'base64')
      const image = bytes.length <= 5_000_000 && (await receiveImage(state, bytes))
      if (!image) throw xError(400, 'The media is not an image of at most 5 MB.')
      const id = nextId(state)
      state.media[id] = { owner, imageId: image.imageId, at: Date.now() }
      return { data: { id, media_key: `3_${id}`, expires_after_secs: DAY / SECOND } }
    })

    app.post('/2/media/metadata', async (request) => {
      const { id } = parseInput(altText, request.body)
      uploaded(user(request, 'media.write').id, id)
      return { data: { id } }
    })

    app.post('/2/tweets', async (request, reply) => {
      const { state } = context
      const { id: authorId, username } = user(request, 'tweet.write')
      const { text, media } = parseInput(newPost, request.body)
      if (listVisiblePosts(state, authorId, Date.now() - RATE_WINDOW).length >= 100) {
        const reset = String(Math.ceil((Date.now() + RATE_WINDOW) / SECOND))
        throw xError(429, undefined, { 'x-rate-limit-reset': reset })
      }
      if (countWeightedLength(text) > 280) throw xError(403, 'Your Post text is too long.')
      if (state.posts.some((post) => post.authorId === authorId && post.text === text)) {
        throw xError(403, 'You are not allowed to create a Tweet with duplicate content.')
      }
      const imageIds = (media?.media_ids ?? []).map((mediaId) => uploaded(authorId, mediaId))
      const [id, author] = [nextId(state), `@${username}`]
      state.posts.push({ id, network: 'x', authorId, author, text, imageIds, at: Date.now() })
      return reply.code(201).send({ data: { id, text: toApiText(text, imageIds.length > 0) } })
    })

    type ById = { Params: { id: string }; Querystring: QueryFields }

    app.get<ById>('/2/users/:id/tweets', async (request) => {
      user(request, 'tweet.read')
      const { max_results: most = '10', start_time: start } = request.query
      const size = parseInput(z.number().int().min(5).max(100), Number(most))
      const since = start ? Date.parse(parseInput(z.string().datetime(), start)) : 0
      const data = listVisiblePosts(context.state, request.params.id, since)
        .slice(0, size)
        .map(({ id, text, imageIds }) => ({ id, text: toApiText(text, imageIds.length > 0) }))
      return { ...(data.length > 0 && { data }), meta: { result_count: data.length } }
    })

    app.delete<ById>('/2/tweets/:id', async (request) => {
      const { state } = context
      const owner = user(request, 'tweet.write').id
      const post = state.posts.find(({ id }) => id === request.params.id)
      if (post && post.authorId !== owner) throw xError(403)
      state.posts = state.posts.filter((other) => other !== post)
      return { data: { deleted: Boolean(post) } }
    })
  },
})
