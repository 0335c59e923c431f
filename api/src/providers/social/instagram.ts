import { z } from 'zod'

import { ProviderError } from 'src/providers/failure'
import { parseResponseBody } from 'src/providers/http'

import { isSameText } from './common'
import {
  createMetaObject,
  callMetaGraph,
  isNoSuchObject,
  listManagedPages,
  buildMetaAuthorizationUrl,
  isMetaSetUp,
  deleteMetaObject,
} from './meta'
import type { SocialAccess, PublishedPost, SocialProvider, StagedPost } from './provider'

const LABEL = 'Instagram'
const SCOPES = ['instagram_basic', 'instagram_content_publish', 'instagram_manage_contents']
const MAX_HASHTAGS = 30
const MAX_MENTIONS = 20

async function fetchContainerStatus(
  { accessToken }: SocialAccess,
  { mediaIds }: StagedPost
): Promise<string> {
  try {
    const query = { fields: 'status_code' }
    const response = await callMetaGraph(LABEL, mediaIds[0], { token: accessToken, query })
    return parseResponseBody(response, { status_code: z.string() }).status_code
  } catch (error) {
    if (isNoSuchObject(error)) return 'EXPIRED'
    throw error
  }
}

/** Finds the post by its caption, because a published container does not give the post's ID. */
async function findByCaption(
  access: SocialAccess,
  { text }: StagedPost,
  otherIds: string[]
): Promise<PublishedPost> {
  const response = await callMetaGraph(LABEL, `${access.externalId}/media`, {
    token: access.accessToken,
    query: { fields: 'id,caption,permalink', limit: '50' },
  })
  const media = z.object({ id: z.string(), caption: z.string().default(''), permalink: z.string() })
  const found = parseResponseBody(response, { data: z.array(media) }).data.find(
    ({ id, caption }) => !otherIds.includes(id) && isSameText(caption, text)
  )
  return { externalId: found?.id ?? null, url: found?.permalink ?? null, httpStatus: 200 }
}

export const instagram: SocialProvider = {
  label: LABEL,
  limits: { maxLength: 2200, maxImages: 4, imageWidth: 1080, imageHeight: 1080, postsPerDay: 50 },
  isSetUp: isMetaSetUp,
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

  authorizationUrl: (state, oauth) => buildMetaAuthorizationUrl(SCOPES, state, oauth),

  async listDestinations(code, oauth) {
    const pages = await listManagedPages(LABEL, code, oauth)
    return pages.flatMap(({ instagram_business_account: account, tokens }) =>
      account ? { externalId: account.id, name: `@${account.username}`, tokens } : []
    )
  },

  checkAccess: ({ externalId, accessToken: token }) =>
    callMetaGraph(LABEL, `${externalId}/media`, { token, query: { fields: 'id', limit: '1' } }),

  async stage(access, { text: caption, images, altText }) {
    const container = (fields: object): Promise<string> =>
      createMetaObject(LABEL, access, 'media', fields)
    const photos = images.map(({ url }) => ({ image_url: url, alt_text: altText }))
    if (photos.length === 1) return [await container({ ...photos[0], caption })]
    const children = await Promise.all(
      photos.map((photo) => container({ ...photo, is_carousel_item: true }))
    )
    return [await container({ media_type: 'CAROUSEL', children: children.join(','), caption })]
  },

  async checkUpload(access, staged) {
    const status = await fetchContainerStatus(access, staged)
    if (status === 'ERROR') {
      throw new ProviderError('terminal', 'Instagram could not process the photos.')
    }
    if (status === 'EXPIRED') return 'lost'
    return status === 'IN_PROGRESS' ? 'processing' : 'ready'
  },

  async publish(access, { mediaIds }) {
    const id = await createMetaObject(LABEL, access, 'media_publish', { creation_id: mediaIds[0] })
    // The post is already published, so failing to get its URL must not fail the send.
    const url = await callMetaGraph(LABEL, id, {
      token: access.accessToken,
      query: { fields: 'permalink' },
    })
      .then((response) => parseResponseBody(response, { permalink: z.string() }).permalink)
      .catch(() => null)
    return { externalId: id, url, httpStatus: 200 }
  },

  async find(access, staged, { otherIds }) {
    const status = await fetchContainerStatus(access, staged)
    if (status === 'PUBLISHED') return findByCaption(access, staged, otherIds)
    return status === 'FINISHED' || status === 'ERROR' ? 'absent' : 'unsure'
  },

  remove: (access, id) => deleteMetaObject(LABEL, access, id),
}
