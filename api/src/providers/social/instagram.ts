import { z } from 'zod'

import { ProviderError } from 'src/providers/failure'
import { read } from 'src/providers/http'

import { sameWords } from './common'
import {
  create,
  graph,
  isNoSuchObject,
  managedPages,
  metaConsentUrl,
  metaIsSetUp,
  removeObject,
} from './meta'
import type { Access, Published, SocialProvider, Staged } from './provider'

const LABEL = 'Instagram'
const SCOPES = ['instagram_basic', 'instagram_content_publish', 'instagram_manage_contents']
const MAX_HASHTAGS = 30
const MAX_MENTIONS = 20

async function containerStatus({ accessToken }: Access, { mediaIds }: Staged): Promise<string> {
  try {
    const query = { fields: 'status_code' }
    const response = await graph(LABEL, mediaIds[0], { token: accessToken, query })
    return read(response, { status_code: z.string() }).status_code
  } catch (error) {
    if (isNoSuchObject(error)) return 'EXPIRED'
    throw error
  }
}

/** Finds the post by its caption, because a published container does not give the post's ID. */
async function identify(access: Access, { text }: Staged, otherIds: string[]): Promise<Published> {
  const response = await graph(LABEL, `${access.externalId}/media`, {
    token: access.accessToken,
    query: { fields: 'id,caption,permalink', limit: '50' },
  })
  const media = z.object({ id: z.string(), caption: z.string().default(''), permalink: z.string() })
  const found = read(response, { data: z.array(media) }).data.find(
    ({ id, caption }) => !otherIds.includes(id) && sameWords(caption, text)
  )
  return { externalId: found?.id ?? null, url: found?.permalink ?? null, httpStatus: 200 }
}

export const instagram: SocialProvider = {
  label: LABEL,
  limits: { maxLength: 2200, maxImages: 4, imageWidth: 1080, imageHeight: 1080, postsPerDay: 50 },
  isSetUp: metaIsSetUp,
  measureLength: async (text) => text.length,

  findTextProblem(text) {
    const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0
    if (count(/#[\p{L}\p{N}_]+/gu) > MAX_HASHTAGS) {
      return `Instagram allows at most ${MAX_HASHTAGS} hashtags.`
    }
    return count(/(?<!\w)@\w/g) > MAX_MENTIONS
      ? `Instagram allows at most ${MAX_MENTIONS} mentions.`
      : null
  },

  authorizationUrl: (state, oauth) => metaConsentUrl(SCOPES, state, oauth),

  async listDestinations(code, oauth) {
    const pages = await managedPages(LABEL, code, oauth)
    return pages.flatMap(({ instagram_business_account: account, tokens }) =>
      account ? { externalId: account.id, name: `@${account.username}`, tokens } : []
    )
  },

  checkAccess: ({ externalId, accessToken: token }) =>
    graph(LABEL, `${externalId}/media`, { token, query: { fields: 'id', limit: '1' } }),

  async stage(access, { text: caption, images, altText }) {
    const container = (fields: object): Promise<string> => create(LABEL, access, 'media', fields)
    const photos = images.map(({ url }) => ({ image_url: url, alt_text: altText }))
    if (photos.length === 1) return [await container({ ...photos[0], caption })]
    const children = await Promise.all(
      photos.map((photo) => container({ ...photo, is_carousel_item: true }))
    )
    return [await container({ media_type: 'CAROUSEL', children: children.join(','), caption })]
  },

  async checkUpload(access, staged) {
    const status = await containerStatus(access, staged)
    if (status === 'ERROR') {
      throw new ProviderError('terminal', 'Instagram could not process the photos.')
    }
    if (status === 'EXPIRED') return 'lost'
    return status === 'IN_PROGRESS' ? 'processing' : 'ready'
  },

  async publish(access, { mediaIds }) {
    const id = await create(LABEL, access, 'media_publish', { creation_id: mediaIds[0] })
    // The post is already published, so failing to get its URL must not fail the send.
    const url = await graph(LABEL, id, {
      token: access.accessToken,
      query: { fields: 'permalink' },
    })
      .then((response) => read(response, { permalink: z.string() }).permalink)
      .catch(() => null)
    return { externalId: id, url, httpStatus: 200 }
  },

  async find(access, staged, { otherIds }) {
    const status = await containerStatus(access, staged)
    if (status === 'PUBLISHED') return identify(access, staged, otherIds)
    return status === 'FINISHED' || status === 'ERROR' ? 'absent' : 'unsure'
  },

  remove: (access, id) => removeObject(LABEL, access, id),
}
