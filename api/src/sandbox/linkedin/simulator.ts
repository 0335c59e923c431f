import { STATUS_CODES } from 'node:http'

import type { FastifyRequest } from 'fastify'
import { z } from 'zod'

import { DAY, MINUTE } from 'src/lib/time'

import { defineSimulator } from '../simulator/defineSimulator'
import {
  addCommonRoutes,
  parseBearerToken,
  SOCIAL_OAUTH_CLIENT,
  createNetworkState,
  type NetworkGrant,
  toAccountId,
  listVisiblePosts,
  findNetworkGrant,
  nextId,
  receiveImage,
  NetworkApiError,
} from '../social/network'

import { addLinkedInOAuthRoutes, type LinkedInState } from './oauth'

const linkedinError = (
  status: number,
  code: string,
  message = STATUS_CODES[status]
): NetworkApiError => new NetworkApiError(status, { status, code, message })

const image = z.object({ id: z.string() })
const newPost = z.object({
  author: z.string(),
  commentary: z.string().max(3000),
  visibility: z.literal('PUBLIC'),
  distribution: z.object({ feedDistribution: z.literal('MAIN_FEED') }),
  lifecycleState: z.literal('PUBLISHED'),
  content: z.union([
    z.object({ media: image }).transform(({ media }) => [media]),
    z
      .object({ multiImage: z.object({ images: image.array().min(2).max(20) }) })
      .transform(({ multiImage }) => multiImage.images),
  ]),
})

/** Returns the text up to the first reserved character that is not escaped. */
function toDisplayedText(commentary: string): string {
  const [kept] = /^(?:\\.|#(?=\p{L})|[^\\|{}@[\]()<>#*_~])*/su.exec(commentary) ?? ['']
  return kept.replace(/\\(.)/gs, '$1')
}

const getCompanyName = ({ holder }: NetworkGrant): string => `${holder} Group`

/** Returns the name of a profile or company page that the grant may post as. */
function requireAuthorName(grant: NetworkGrant, urn: string): string {
  const may = (scope: string, own: string): boolean => urn === own && grant.scopes.includes(scope)
  if (may('w_member_social', `urn:li:person:${toAccountId(grant.holder)}`)) return grant.holder
  const company = getCompanyName(grant)
  if (may('w_organization_social', `urn:li:organization:${toAccountId(company)}`)) return company
  throw linkedinError(403, 'ACCESS_DENIED')
}

export const linkedinSimulator = defineSimulator<LinkedInState>({
  name: 'linkedin',
  initialState: () => ({ ...createNetworkState(), isPartner: false }),
  settings: ({ url }) => ({
    LINKEDIN_CLIENT_ID: SOCIAL_OAUTH_CLIENT.id,
    LINKEDIN_CLIENT_SECRET: SOCIAL_OAUTH_CLIENT.secret,
    LINKEDIN_API_URL: url,
    LINKEDIN_SITE_URL: url,
  }),
  errorBody: (status) => linkedinError(status, 'ERROR').body,
  routes(app, context) {
    addCommonRoutes(app, context)
    addLinkedInOAuthRoutes(app, context)

    function authorize({ headers, url }: FastifyRequest, scope = 'openid'): NetworkGrant {
      const grant = findNetworkGrant(
        context.state,
        'access',
        parseBearerToken(headers.authorization)
      )
      if (!grant) throw linkedinError(401, 'INVALID_ACCESS_TOKEN', 'Invalid access token')
      if (!grant.scopes.includes(scope)) throw linkedinError(403, 'ACCESS_DENIED')
      if (!url.startsWith('/rest/')) return grant
      if (headers['x-restli-protocol-version'] !== '2.0.0')
        throw linkedinError(400, 'ILLEGAL_ARGUMENT')
      if (!(Number(headers['linkedin-version']) >= 202601))
        throw linkedinError(426, 'NONEXISTENT_VERSION')
      return grant
    }

    app.get('/v2/userinfo', async (request) => {
      const { holder } = authorize(request)
      return { sub: toAccountId(holder), name: holder }
    })
    app.get('/rest/organizationAcls', async (request) => {
      const company = getCompanyName(authorize(request, 'rw_organization_admin'))
      return { elements: [{ organization: `urn:li:organization:${toAccountId(company)}` }] }
    })
    app.get('/rest/organizations/:id', async (request) => ({
      localizedName: getCompanyName(authorize(request, 'rw_organization_admin')),
    }))

    type NewImage = { Body: { initializeUploadRequest: { owner: string } } }
    type ByUrn = { Params: { urn: string }; Body: Buffer }

    app.post<NewImage>('/rest/images', async (request) => {
      const { owner } = request.body.initializeUploadRequest
      requireAuthorName(authorize(request), owner)
      const urn = `urn:li:image:${nextId(context.state)}`
      context.state.media[urn] = { owner, imageId: '', at: Date.now() }
      return { value: { uploadUrl: `${context.url}/uploads/${urn}`, image: urn } }
    })

    app.put<ByUrn>('/uploads/:urn', async (request, reply) => {
      authorize(request)
      const media = context.state.media[request.params.urn]
      const received = media && (await receiveImage(context.state, request.body))
      if (!received || received.width * received.height >= 36_152_320)
        throw linkedinError(400, 'BAD_IMAGE')
      media.imageId = received.imageId
      return reply.code(201).send()
    })

    app.post('/rest/posts', async (request, reply) => {
      const { state } = context
      const grant = authorize(request)
      const { data } = newPost.safeParse(request.body)
      if (!data) throw linkedinError(422, 'UNPROCESSABLE_ENTITY')
      const [authorId, text, at] = [data.author, toDisplayedText(data.commentary), Date.now()]
      const author = requireAuthorName(grant, authorId)
      if (listVisiblePosts(state, authorId, at - DAY).length >= 150)
        throw linkedinError(429, 'TOO_MANY_REQUESTS')
      const earlier = listVisiblePosts(state, authorId, at - 10 * MINUTE).find(
        (p) => p.text === text
      )
      if (earlier)
        throw linkedinError(422, 'DUPLICATE_POST', `Content is a duplicate of ${earlier.id}`)
      const imageIds = data.content.map(({ id }) => {
        if (state.media[id]?.owner === authorId && state.media[id].imageId) {
          return state.media[id].imageId
        }
        throw linkedinError(400, 'INVALID_URN_ID', 'The image was not uploaded by this author.')
      })
      const id = `urn:li:share:${nextId(state)}`
      state.posts.push({ id, network: 'linkedin', authorId, author, text, imageIds, at })
      return reply.code(201).header('x-restli-id', id).send()
    })

    app.delete<ByUrn>('/rest/posts/:urn', async (request, reply) => {
      const { state } = context
      const grant = authorize(request)
      const post = state.posts.find(({ id }) => id === request.params.urn)
      if (post) requireAuthorName(grant, post.authorId)
      state.posts = state.posts.filter((other) => other !== post)
      return reply.code(204).send()
    })
  },
})
