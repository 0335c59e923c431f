// This uses fetch, because twitter-api-v2 only calls fixed HTTPS hosts and cannot reach a
// simulator.
import { createHash } from 'node:crypto'

import { z } from 'zod'

import { defineSettings, origin } from 'src/lib/settings'
import { SECOND } from 'src/lib/time'
import { ProviderError, parseRetryAfter } from 'src/providers/failure'
import {
  type ProviderResponse,
  type ProviderRequest,
  describeResponse,
  toFailureKind,
  parseResponseBody,
  withQuery,
} from 'src/providers/http'

import { CLOCK_SKEW, parseTokenResponse, callSocialNetwork, isSameText } from './common'
import type { PublishedPost, SocialProvider, SocialTokens } from './provider'
import { measureXLength } from './xTextLength'

export const xSettings = defineSettings({
  X_CLIENT_ID: z.string().default(''),
  X_CLIENT_SECRET: z.string().default(''),
  X_API_URL: origin().default('https://api.x.com'),
  X_SITE_URL: origin().default('https://x.com'),
})

const LABEL = 'X'
const createdShape = { data: z.object({ id: z.string() }) }

function toFailure(response: ProviderResponse): ProviderError {
  const { status: httpStatus, headers } = response
  const { type = '', detail } = Object(response.body) as { type?: string; detail?: string }
  if (httpStatus === 402 || type.endsWith('usage-capped')) {
    const message = 'The X developer account has no credit left. Add credit, then try again.'
    return new ProviderError('terminal', message, { httpStatus })
  }
  const untilReset = Number(headers.get('x-rate-limit-reset')) * SECOND - Date.now()
  return new ProviderError(toFailureKind(httpStatus), describeResponse(response, detail), {
    httpStatus,
    retryAfterMs:
      httpStatus === 429 && untilReset > 0
        ? untilReset
        : parseRetryAfter(headers.get('retry-after')),
  })
}

async function callApi(path: string, call: ProviderRequest): Promise<ProviderResponse> {
  const response = await callSocialNetwork(LABEL, `${xSettings().X_API_URL}/2/${path}`, call)
  if (!response.ok) throw toFailure(response)
  return response
}

async function requestTokens(form: Record<string, string>): Promise<SocialTokens> {
  const { X_API_URL, X_CLIENT_ID, X_CLIENT_SECRET } = xSettings()
  const headers = { authorization: `Basic ${btoa(`${X_CLIENT_ID}:${X_CLIENT_SECRET}`)}` }
  return parseTokenResponse(
    await callSocialNetwork(LABEL, `${X_API_URL}/2/oauth2/token`, { form, headers })
  )
}

const toPublishedPost = (id: string, httpStatus: number): PublishedPost => ({
  externalId: id,
  url: `${xSettings().X_SITE_URL}/i/status/${id}`,
  httpStatus,
})

/**
 * X rewrites every link and bare domain to t.co, so links are removed before texts are compared.
 */
async function createLinkRemover(): Promise<(text: string) => string> {
  const { default: twitterText } = await import('twitter-text')
  return (text) => {
    const plain = text.replace(/https?:\/\/\S+/g, '')
    const words = twitterText.extractUrls(plain).reduce((rest, url) => rest.replace(url, ''), plain)
    return words.replace(/\p{P}/gu, '')
  }
}

export const x: SocialProvider = {
  label: LABEL,
  limits: { maxLength: 280, maxImages: 4, imageWidth: 1600, imageHeight: 900, postsPerDay: 100 },
  isSetUp: () => Boolean(xSettings().X_CLIENT_ID && xSettings().X_CLIENT_SECRET),
  measureLength: measureXLength,

  authorizationUrl: (state, { redirectUri, verifier }) =>
    withQuery(`${xSettings().X_SITE_URL}/i/oauth2/authorize`, {
      response_type: 'code',
      client_id: xSettings().X_CLIENT_ID,
      redirect_uri: redirectUri,
      scope: 'tweet.read tweet.write users.read media.write offline.access',
      code_challenge: createHash('sha256').update(verifier).digest('base64url'),
      code_challenge_method: 'S256',
      state,
    }),

  async listDestinations(code, { redirectUri, verifier }) {
    const tokens = await requestTokens({
      grant_type: 'authorization_code',
      code,
      redirect_uri: redirectUri,
      code_verifier: verifier,
    })
    const response = await callApi('users/me', { token: tokens.accessToken })
    const { data } = parseResponseBody(response, {
      data: z.object({ id: z.string(), username: z.string() }),
    })
    return [{ externalId: data.id, name: `@${data.username}`, tokens }]
  },

  refresh: (token) => requestTokens({ grant_type: 'refresh_token', refresh_token: token }),

  checkAccess: ({ accessToken: token }) => callApi('users/me', { token }),

  stage: ({ accessToken: token }, { images, altText: text }) =>
    Promise.all(
      images.map(async ({ bytes }) => {
        const json = { media: bytes.toString('base64'), media_category: 'tweet_image' }
        const { id } = parseResponseBody(
          await callApi('media/upload', { token, json }),
          createdShape
        ).data
        await callApi('media/metadata', { token, json: { id, metadata: { alt_text: { text } } } })
        return id
      })
    ),

  async publish({ accessToken: token }, { text, mediaIds }) {
    const response = await callApi('tweets', {
      token,
      json: { text, media: { media_ids: mediaIds } },
    })
    return toPublishedPost(parseResponseBody(response, createdShape).data.id, response.status)
  },

  async find({ externalId, accessToken: token }, staged, { since, otherIds }) {
    const start = new Date(+since - CLOCK_SKEW).toISOString().replace(/\.\d+/, '')
    const query = { max_results: '100', start_time: start }
    const { data, meta } = parseResponseBody(
      await callApi(`users/${externalId}/tweets`, { token, query }),
      {
        data: z.array(z.object({ id: z.string(), text: z.string() })).default([]),
        meta: z.object({ next_token: z.string().optional() }),
      }
    )
    const [{ decodeXML }, withoutLinks] = await Promise.all([
      import('entities'),
      createLinkRemover(),
    ])
    const found = data.find(
      ({ id, text }) =>
        !otherIds.includes(id) &&
        isSameText(withoutLinks(decodeXML(text)), withoutLinks(staged.text))
    )
    if (found) return toPublishedPost(found.id, 200)
    return meta.next_token ? 'unsure' : 'absent'
  },

  async remove({ accessToken: token }, id) {
    await callApi(`tweets/${id}`, { method: 'DELETE', token }).catch((error: ProviderError) => {
      if (error.details.httpStatus !== 404) throw error
    })
  },
}
