import { z } from 'zod'

import { defineSettings, wholeNumber } from 'src/lib/settings'
import { fromNow, MINUTE, SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import {
  type ProviderResponse,
  type ProviderRequest,
  describeResponse,
  parseResponseBody,
  sendProviderRequest,
} from 'src/providers/http'

import type { SocialTokens } from './provider'

const settings = defineSettings({ SOCIAL_TIMEOUT_SECONDS: wholeNumber(1, 120).default(25) })

/** A search of recent posts allows a network's clock to be this far behind ours. */
export const CLOCK_SKEW = 5 * MINUTE

/** Uses a longer timeout than other calls, because uploading and fetching images is slow. */
export const callSocialNetwork = (
  service: string,
  url: string,
  call: ProviderRequest
): Promise<ProviderResponse> =>
  sendProviderRequest(service, url, {
    ...call,
    timeoutMs: settings().SOCIAL_TIMEOUT_SECONDS * SECOND,
  })

/** Parses an OAuth 2.0 token response. X reports a used refresh token as `invalid_request`. */
export function parseTokenResponse(response: ProviderResponse): SocialTokens {
  if (!response.ok) {
    const { error, error_description: detail } = Object(response.body) as Record<string, string>
    const kind = response.status === 429 || response.status >= 500 ? 'retry' : 'reconnect'
    throw new ProviderError(kind, describeResponse(response, detail), {
      code: error,
      httpStatus: response.status,
    })
  }
  const granted = parseResponseBody(response, {
    access_token: z.string(),
    expires_in: z.number(),
    refresh_token: z.string().optional(),
    refresh_token_expires_in: z.number().optional(),
  })
  const lifetime = granted.refresh_token ? granted.refresh_token_expires_in : granted.expires_in
  return {
    accessToken: granted.access_token,
    refreshToken: granted.refresh_token ?? null,
    expiresAt: fromNow(granted.expires_in * SECOND),
    reconnectBy: lifetime === undefined ? null : fromNow(lifetime * SECOND),
  }
}

/** Ignores white space, because networks change it. */
export const isSameText = (one: string, other: string): boolean =>
  one.normalize().replace(/\s+/g, '') === other.normalize().replace(/\s+/g, '')
