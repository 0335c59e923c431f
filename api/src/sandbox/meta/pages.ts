import type { FastifyInstance } from 'fastify'

import { DAY, SECOND } from 'src/lib/time'

import type { SimulatorContext } from '../simulator/defineSimulator'
import { listVisiblePosts, nextId, receiveImage } from '../social/network'

import {
  authorizePage,
  downloadFromLoopback,
  graphError,
  type GraphRoute,
  type MetaState,
} from './graph'

type Photo = { url?: string; published?: boolean }
type FeedPost = { message?: string; attached_media?: { media_fbid: string }[] }

export function addFacebookPageRoutes(
  app: FastifyInstance,
  context: SimulatorContext<MetaState>
): void {
  app.post<GraphRoute<Photo>>('/:version/:id/photos', async (request) => {
    const { state } = context
    const author = authorizePage(state, request, 'pages_manage_posts')
    const bytes = await downloadFromLoopback(request.body.url)
    if (!bytes) throw graphError(324, 'Missing or invalid image file.', 2069019)
    const image = bytes.length <= 4_000_000 && (await receiveImage(state, bytes))
    if (!image || !['jpeg', 'png'].includes(image.format)) {
      throw graphError(100, 'Photos must be JPEG or PNG files under 4 MB.', 1366046)
    }
    const [id, authorId, at] = [nextId(state), request.params.id, Date.now()]
    state.media[id] = { owner: authorId, imageId: image.imageId, at }
    if (request.body.published !== false) {
      const imageIds = [image.imageId]
      state.posts.push({ id, network: 'facebook', authorId, author, text: '', imageIds, at })
    }
    return { id }
  })

  app.post<GraphRoute<FeedPost>>('/:version/:id/feed', async (request) => {
    const { state } = context
    const author = authorizePage(state, request, 'pages_manage_posts')
    const authorId = request.params.id
    const { message: text = '', attached_media: attached = [] } = request.body
    if (!text || text.length > 63_206) throw graphError(100, 'The message is empty or too long.')
    if (state.posts.findLast((post) => post.authorId === authorId)?.text === text) {
      throw graphError(506, 'This status update is identical to the last one you posted.')
    }
    const imageIds = attached.map((item) => {
      const photo = state.media[item.media_fbid]
      if (photo?.owner === authorId && photo.at > Date.now() - DAY) return photo.imageId
      throw graphError(100, 'Invalid media_fbid.')
    })
    const id = `${authorId}_${nextId(state)}`
    state.posts.push({ id, network: 'facebook', authorId, author, text, imageIds, at: Date.now() })
    return { id }
  })

  app.get<GraphRoute>('/:version/:id/published_posts', async (request) => {
    authorizePage(context.state, request, 'pages_read_engagement')
    const since = Number(request.query.since ?? 0) * SECOND
    const posts = listVisiblePosts(context.state, request.params.id, since)
    return { data: posts.map(({ id, text }) => ({ id, message: text })) }
  })
}
