import type { calendar_v3 as Google } from 'googleapis/build/src/apis/calendar'

import type { CalendarAccess } from 'src/providers/calendar/provider'
import {
  toCalendarFailure,
  requireJsonBody,
  withAccessToken,
} from 'src/providers/calendar/requests'
import { toNetworkFailure, type ProviderError } from 'src/providers/failure'

import { GOOGLE_SERVICE_NAME, googleSettings } from './auth'

interface SdkError {
  response?: {
    status: number
    headers: Headers
    data?: { error?: { message?: string; errors?: { domain?: string; reason?: string }[] } }
  }
}

type CallOptions = { headers: Record<string, string> }

export type GoogleCall = <Data>(
  request: (api: Google.Calendar, options: CallOptions) => Promise<{ data: Data; status: number }>
) => Promise<Data>

function toFailure(error: unknown): ProviderError {
  const { response } = error as SdkError
  if (!response || response.status < 300) return toNetworkFailure(GOOGLE_SERVICE_NAME, error)
  const { message, errors } = response.data?.error ?? {}
  const { domain, reason } = errors?.[0] ?? {}
  const throttled = domain === 'usageLimits' && reason !== 'accessNotConfigured'
  const { status, headers } = response
  return toCalendarFailure(GOOGLE_SERVICE_NAME, {
    status,
    headers,
    code: reason,
    message,
    throttled,
  })
}

export const createGoogleCall =
  (access: CalendarAccess): GoogleCall =>
  async (request) => {
    // Importing only the calendar API takes a tenth of the second that all of googleapis needs.
    const { calendar } = await import('googleapis/build/src/apis/calendar/index.js')
    const api = calendar({
      version: 'v3',
      rootUrl: googleSettings().GOOGLE_API_URL,
      // The outbox decides what is safe to repeat.
      retry: false,
      timeout: access.timeoutMs,
      fetchImplementation: fetch,
    })
    return withAccessToken(access, (token) =>
      request(api, { headers: { authorization: `Bearer ${token}` } }).then(
        ({ data, status }) => requireJsonBody(GOOGLE_SERVICE_NAME, status, data),
        (error) => Promise.reject(toFailure(error))
      )
    )
  }
