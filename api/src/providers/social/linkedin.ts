import { z } from 'zod'

import { defineSettings, flag, origin } from 'src/lib/settings'
import { MINUTE, SECOND } from 'src/lib/time'
import { ProviderError, parseRetryAfter } from 'src/providers/failure'
import {
  type ProviderResponse,
  type ProviderRequest,
  describeResponse,
  toFailureKind,
  parseResponseBody,
  withQuery,
} from 'src/providers/http'

import { parseTokenResponse, callSocialNetwork } from './common'
import { escapeLinkedInText } from './linkedinText'
import type { SocialDestination, SocialProvider, SocialTokens } from './provider'

export const linkedinSettings = defineSettings({
  LINKEDIN_CLIENT_ID: z.string().default(''),
  LINKEDIN_CLIENT_SECRET: z.string().default(''),
  LINKEDIN_COMPANY_PAGES: flag().default('0'),
  LINKEDIN_API_VERSION: z
    .string()
    .regex(/^\d{6}$/, 'use a year and month such as 202610')
    .default('202610'),
  LINKEDIN_API_URL: origin().default('https://api.linkedin.com'),
  LINKEDIN_SITE_URL: origin().default('https://www.linkedin.com'),
})

const LABEL = 'LinkedIn'
/** We wait this long for images, because a member's token cannot read an image's status. */
const IMAGE_PROCESSING_TIME = 3 * SECOND
/** LinkedIn rejects only recent duplicates, so repeating a post is safe only within this time. */
const DUPLICATE_WINDOW = 10 * MINUTE

function requireSuccess(response: ProviderResponse): ProviderResponse {
  if (response.ok) return response
  const { code, message } = Object(response.body) as { code?: string; message?: string }
  const explanation =
    response.status === 426
      ? 'LinkedIn has retired this version of its API. Set LINKEDIN_API_VERSION to a newer one.'
      : describeResponse(response, message)
  throw new ProviderError(toFailureKind(response.status), explanation, {
    code,
    httpStatus: response.status,
    retryAfterMs: parseRetryAfter(response.headers.get('retry-after')),
  })
}

function callApi(path: string, call: ProviderRequest): Promise<ProviderResponse> {
  const { LINKEDIN_API_URL, LINKEDIN_API_VERSION } = linkedinSettings()
  const headers = { 'x-restli-protocol-version': '2.0.0', 'linkedin-version': LINKEDIN_API_VERSION }
  return callSocialNetwork(LABEL, `${LINKEDIN_API_URL}/${path}`, { ...call, headers })
}

async function requestTokens(fields: Record<string, string>): Promise<SocialTokens> {
  const { LINKEDIN_SITE_URL, LINKEDIN_CLIENT_ID, LINKEDIN_CLIENT_SECRET } = linkedinSettings()
  const form = { ...fields, client_id: LINKEDIN_CLIENT_ID, client_secret: LINKEDIN_CLIENT_SECRET }
  return parseTokenResponse(
    await callSocialNetwork(LABEL, `${LINKEDIN_SITE_URL}/oauth/v2/accessToken`, { form })
  )
}

async function listCompanyPages(tokens: SocialTokens): Promise<SocialDestination[]> {
  const token = tokens.accessToken
  const query = { q: 'roleAssignee', role: 'ADMINISTRATOR', state: 'APPROVED', count: '100' }
  const { elements } = parseResponseBody(
    requireSuccess(await callApi('rest/organizationAcls', { token, query })),
    {
      elements: z.array(z.object({ organization: z.string() })),
    }
  )
  return Promise.all(
    elements.map(async ({ organization }) => {
      const response = await callApi(`rest/organizations/${organization.split(':').pop()}`, {
        token,
      })
      const name = parseResponseBody(requireSuccess(response), {
        localizedName: z.string(),
      }).localizedName
      return { externalId: organization, name, tokens }
    })
  )
}

function findDuplicateId({ status, body }: ProviderResponse): string | undefined {
  const { message = '' } = Object(body) as { message?: string }
  if (status !== 422 || !/duplicate/i.test(message)) return undefined
  return /urn:li:(share|ugcPost):\d+/.exec(message)?.[0]
}

export const linkedin: SocialProvider = {
  label: LABEL,
  limits: { maxLength: 3000, maxImages: 4, imageWidth: 1440, imageHeight: 960, postsPerDay: 150 },
  isSetUp: () =>
    Boolean(linkedinSettings().LINKEDIN_CLIENT_ID && linkedinSettings().LINKEDIN_CLIENT_SECRET),
  measureLength: async (text) => escapeLinkedInText(text).length,

  authorizationUrl(state, { redirectUri }) {
    const { LINKEDIN_SITE_URL, LINKEDIN_CLIENT_ID, LINKEDIN_COMPANY_PAGES } = linkedinSettings()
    const forPages = LINKEDIN_COMPANY_PAGES ? ' w_organization_social rw_organization_admin' : ''
    return withQuery(`${LINKEDIN_SITE_URL}/oauth/v2/authorization`, {
      response_type: 'code',
      client_id: LINKEDIN_CLIENT_ID,
      redirect_uri: redirectUri,
      scope: `openid profile w_member_social${forPages}`,
      state,
    })
  },

  async listDestinations(code, { redirectUri }) {
    const tokens = await requestTokens({
      grant_type: 'authorization_code',
      code,
      redirect_uri: redirectUri,
    })
    const response = requireSuccess(await callApi('v2/userinfo', { token: tokens.accessToken }))
    const { sub, name } = parseResponseBody(response, { sub: z.string(), name: z.string() })
    const pages = linkedinSettings().LINKEDIN_COMPANY_PAGES ? await listCompanyPages(tokens) : []
    return [{ externalId: `urn:li:person:${sub}`, name, tokens }, ...pages]
  },

  refresh: (token) => requestTokens({ grant_type: 'refresh_token', refresh_token: token }),

  checkAccess: async ({ accessToken: token }) =>
    requireSuccess(await callApi('v2/userinfo', { token })),

  stage: ({ externalId: owner, accessToken: token }, { images }) =>
    Promise.all(
      images.map(async ({ bytes }) => {
        const json = { initializeUploadRequest: { owner } }
        const response = requireSuccess(
          await callApi('rest/images?action=initializeUpload', { token, json })
        )
        const { value } = parseResponseBody(response, {
          value: z.object({ uploadUrl: z.string(), image: z.string() }),
        })
        const headers = { 'content-type': 'application/octet-stream' }
        requireSuccess(
          await callSocialNetwork(LABEL, value.uploadUrl, { method: 'PUT', token, headers, bytes })
        )
        return value.image
      })
    ),

  checkUpload: async (_access, { stagedAt }) =>
    Date.now() - stagedAt < IMAGE_PROCESSING_TIME ? 'processing' : 'ready',

  async publish({ externalId: author, accessToken: token }, { text, altText, mediaIds }, repeated) {
    const images = mediaIds.map((id) => ({ id, altText }))
    const json = {
      author,
      commentary: escapeLinkedInText(text),
      visibility: 'PUBLIC',
      distribution: { feedDistribution: 'MAIN_FEED' },
      lifecycleState: 'PUBLISHED',
      content: images.length === 1 ? { media: images[0] } : { multiImage: { images } },
    }
    const response = await callApi('rest/posts', { token, json })
    const urn =
      (repeated && findDuplicateId(response)) || requireSuccess(response).headers.get('x-restli-id')
    const url = urn && `${linkedinSettings().LINKEDIN_SITE_URL}/feed/update/${urn}`
    return { externalId: urn, url, httpStatus: response.status }
  },

  // A member's posts cannot be read. Repeating the call either publishes the post or returns the ID
  // of the earlier one.
  find: async (access, staged, { since, stillWanted }) =>
    stillWanted && Date.now() - +since < DUPLICATE_WINDOW
      ? linkedin.publish(access, staged, true)
      : 'unsure',

  async remove({ accessToken: token }, urn) {
    const response = await callApi(`rest/posts/${encodeURIComponent(urn)}`, {
      method: 'DELETE',
      token,
    })
    if (response.status !== 404) requireSuccess(response)
  },
}
