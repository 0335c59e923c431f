import type { FastifyInstance } from 'fastify'

import { DAY } from 'src/lib/time'

import type { SimulatorContext } from '../simulator/defineSimulator'
import { toHandle, listVisiblePosts, nextId, receiveImage } from '../social/network'

import {
  authorizeGraphRequest,
  authorizePage,
  type Container,
  downloadFromLoopback,
  graphError,
  type GraphRoute,
  type MetaState,
  noSuchObjectError,
} from './graph'

interface NewContainer {
  image_url?: string
  caption?: string
  is_carousel_item?: boolean
  media_type?: string
  children?: string
}

function getContainerStatus(state: MetaState, { published, at }: Container): string {
  if (published) return 'PUBLISHED'
  if (Date.now() > at + DAY) return 'EXPIRED'
  return Date.now() < at + state.processingMs ? 'IN_PROGRESS' : 'FINISHED'
}

async function fetchImage(state: MetaState, url?: string): Promise<string> {
  const bytes = await downloadFromLoopback(url)
  if (!bytes) throw graphError(9004, 'The media could not be fetched from this address.', 2207052)
  if (bytes.length > 8_000_000) throw graphError(36000, 'The image is too large.', 2207004)
  const image = await receiveImage(state, bytes)
  if (image?.format !== 'jpeg') throw graphError(36001, 'The format is not supported.', 2207005)
  const ratio = image.width / image.height
  if (ratio < 0.8 || ratio > 1.91) throw graphError(36003, 'Unsupported aspect ratio.', 2207009)
  return image.imageId
}

function listCarouselImages(state: MetaState, children = ''): string[] {
  const items = children.split(',').map((id) => state.containers[id])
  if (items.length < 2 || items.length > 10 || !items.every((item) => item?.isCarouselItem)) {
    throw graphError(100, 'A carousel takes 2 to 10 carousel items.', 2207028)
  }
  return items.flatMap(({ imageIds }) => imageIds)
}

export function addInstagramRoutes(
  app: FastifyInstance,
  context: SimulatorContext<MetaState>
): void {
  const permalink = (id: string): string => `${context.url}/p/${id}`

  app.post<GraphRoute<NewContainer>>('/:version/:id/media', async (request) => {
    const { state } = context
    authorizePage(state, request, 'instagram_content_publish')
    const { body } = request
    const caption = body.caption ?? ''
    const count = (mark: RegExp): number => caption.match(mark)?.length ?? 0
    if (caption.length > 2200 || count(/#\w/g) > 30 || count(/\B@\w/g) > 20) {
      throw graphError(36004, 'The caption is too long or has too many tags.', 2207010)
    }
    const imageIds =
      body.media_type === 'CAROUSEL'
        ? listCarouselImages(state, body.children)
        : [await fetchImage(state, body.image_url)]
    const id = nextId(state)
    state.containers[id] = {
      owner: request.params.id,
      caption,
      imageIds,
      isCarouselItem: Boolean(body.is_carousel_item),
      at: Date.now(),
      published: false,
    }
    return { id }
  })

  app.post<GraphRoute<{ creation_id: string }>>('/:version/:id/media_publish', async (request) => {
    const { state } = context
    const author = `@${toHandle(authorizePage(state, request, 'instagram_content_publish'))}`
    const authorId = request.params.id
    const container = state.containers[request.body.creation_id]
    if (container?.owner !== authorId || container.isCarouselItem || container.published) {
      throw graphError(100, 'This container cannot be published.')
    }
    const status = getContainerStatus(state, container)
    if (status === 'EXPIRED') throw graphError(-2, 'The media has expired.', 2207020)
    if (status === 'IN_PROGRESS') throw graphError(9007, 'The media is not ready.', 2207027)
    if (listVisiblePosts(state, authorId, Date.now() - DAY).length >= 100) {
      throw graphError(9, 'The daily limit of posts is reached.', 2207042)
    }
    container.published = true
    const { caption: text, imageIds } = container
    const id = nextId(state)
    state.posts.push({ id, network: 'instagram', authorId, author, text, imageIds, at: Date.now() })
    return { id }
  })

  app.get<GraphRoute>('/:version/:id/media', async (request) => {
    authorizePage(context.state, request, 'instagram_basic')
    const posts = listVisiblePosts(context.state, request.params.id)
    return { data: posts.map(({ id, text }) => ({ id, caption: text, permalink: permalink(id) })) }
  })

  app.get<GraphRoute>('/:version/:id', async (request) => {
    const { state } = context
    const { id } = request.params
    authorizeGraphRequest(state, request, 'instagram_basic')
    if (state.containers[id])
      return { id, status_code: getContainerStatus(state, state.containers[id]) }
    if (state.posts.some((post) => post.id === id)) return { id, permalink: permalink(id) }
    throw noSuchObjectError()
  })
}
