import { z } from 'zod'

import { SECOND } from 'src/lib/time'
import { parseResponseBody } from 'src/providers/http'

import { CLOCK_SKEW, isSameText } from './common'
import {
  createMetaObject,
  callMetaGraph,
  listManagedPages,
  buildMetaAuthorizationUrl,
  isMetaSetUp,
  metaSettings,
  deleteMetaObject,
} from './meta'
import type { PublishedPost, SocialProvider } from './provider'

const LABEL = 'Facebook'

const toPublishedPost = (id: string): PublishedPost => ({
  externalId: id,
  url: `${metaSettings().META_SITE_URL}/${id}`,
  httpStatus: 200,
})

export const facebook: SocialProvider = {
  label: LABEL,
  limits: { maxLength: 63_206, maxImages: 4, imageWidth: 1440, imageHeight: 960, postsPerDay: 100 },
  isSetUp: isMetaSetUp,
  measureLength: async (text) => text.length,

  authorizationUrl: (state, oauth) =>
    buildMetaAuthorizationUrl(['pages_manage_posts'], state, oauth),

  async listDestinations(code, oauth) {
    const pages = await listManagedPages(LABEL, code, oauth)
    return pages.map(({ id, name, tokens }) => ({ externalId: id, name, tokens }))
  },

  checkAccess: ({ externalId, accessToken: token }) =>
    callMetaGraph(LABEL, `${externalId}/published_posts`, {
      token,
      query: { fields: 'id', limit: '1' },
    }),

  stage: (access, { images, altText }) =>
    Promise.all(
      images.map(({ url }) =>
        createMetaObject(LABEL, access, 'photos', {
          url,
          published: false,
          alt_text_custom: altText,
        })
      )
    ),

  async publish(access, { text, mediaIds }) {
    const photos = mediaIds.map((id) => ({ media_fbid: id }))
    return toPublishedPost(
      await createMetaObject(LABEL, access, 'feed', { message: text, attached_media: photos })
    )
  },

  async find({ externalId, accessToken }, { text }, { since, otherIds }) {
    const response = await callMetaGraph(LABEL, `${externalId}/published_posts`, {
      token: accessToken,
      query: {
        fields: 'id,message',
        limit: '100',
        since: String(Math.floor((+since - CLOCK_SKEW) / SECOND)),
      },
    })
    const { data, paging } = parseResponseBody(response, {
      data: z.array(z.object({ id: z.string(), message: z.string().default('') })),
      paging: z.object({ next: z.string().optional() }).optional(),
    })
    const found = data.find(
      ({ id, message }) => !otherIds.includes(id) && isSameText(message, text)
    )
    if (found) return toPublishedPost(found.id)
    return paging?.next ? 'unsure' : 'absent'
  },

  remove: (access, id) => deleteMetaObject(LABEL, access, id),
}
