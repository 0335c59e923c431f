import { z } from 'zod'

import { SECOND } from 'src/lib/time'
import { read } from 'src/providers/http'

import { CLOCK_SKEW, sameWords } from './common'
import {
  create,
  graph,
  managedPages,
  metaConsentUrl,
  metaIsSetUp,
  metaSettings,
  removeObject,
} from './meta'
import type { Published, SocialProvider } from './provider'

const LABEL = 'Facebook'

const published = (id: string): Published => ({
  externalId: id,
  url: `${metaSettings().META_SITE_URL}/${id}`,
  httpStatus: 200,
})

export const facebook: SocialProvider = {
  label: LABEL,
  limits: { maxLength: 63_206, maxImages: 4, imageWidth: 1440, imageHeight: 960, postsPerDay: 100 },
  isSetUp: metaIsSetUp,
  measureLength: async (text) => text.length,

  authorizationUrl: (state, oauth) => metaConsentUrl(['pages_manage_posts'], state, oauth),

  async listDestinations(code, oauth) {
    const pages = await managedPages(LABEL, code, oauth)
    return pages.map(({ id, name, tokens }) => ({ externalId: id, name, tokens }))
  },

  checkAccess: ({ externalId, accessToken: token }) =>
    graph(LABEL, `${externalId}/published_posts`, { token, query: { fields: 'id', limit: '1' } }),

  stage: (access, { images, altText }) =>
    Promise.all(
      images.map(({ url }) =>
        create(LABEL, access, 'photos', { url, published: false, alt_text_custom: altText })
      )
    ),

  async publish(access, { text, mediaIds }) {
    const photos = mediaIds.map((id) => ({ media_fbid: id }))
    return published(await create(LABEL, access, 'feed', { message: text, attached_media: photos }))
  },

  async find({ externalId, accessToken }, { text }, { since, otherIds }) {
    const response = await graph(LABEL, `${externalId}/published_posts`, {
      token: accessToken,
      query: {
        fields: 'id,message',
        limit: '100',
        since: String(Math.floor((+since - CLOCK_SKEW) / SECOND)),
      },
    })
    const { data, paging } = read(response, {
      data: z.array(z.object({ id: z.string(), message: z.string().default('') })),
      paging: z.object({ next: z.string().optional() }).optional(),
    })
    const found = data.find(({ id, message }) => !otherIds.includes(id) && sameWords(message, text))
    if (found) return published(found.id)
    return paging?.next ? 'unsure' : 'absent'
  },

  remove: (access, id) => removeObject(LABEL, access, id),
}
