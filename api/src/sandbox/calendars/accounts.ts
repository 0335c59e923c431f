import type { FastifyRequest } from 'fastify'

import { generateToken } from 'src/lib/crypto'

import {
  type CalendarState,
  type CalendarServiceConfig,
  type CalendarGrant,
  getOwnValue,
  CalendarApiError,
  type StoredCalendar,
} from './state'

export const CALENDAR_OAUTH_CLIENT = { id: 'porchlight-sandbox', secret: 'not-a-real-secret' }

type NewCalendar = Pick<StoredCalendar, 'id' | 'name' | 'owner' | 'timeZone' | 'readOnly'>

export const addCalendar = (state: CalendarState, calendar: NewCalendar): StoredCalendar =>
  (state.calendars[calendar.id] = {
    ...calendar,
    sharedWithServiceAccount: true,
    events: {},
    log: [],
    epoch: 1,
  })

/** Returns the account's main calendar, and creates the account if it is new. */
export function openAccount(
  state: CalendarState,
  service: CalendarServiceConfig,
  owner: string,
  timeZone = 'America/Chicago'
): StoredCalendar {
  if (!/^[^\s@]+@[^\s@]+$/.test(owner))
    throw new CalendarApiError(400, 'invalid', 'Enter an email address.')
  const id = service.mainCalendarId(owner)
  state.accounts[owner] ??= { failing: false }
  return (
    state.calendars[id] ??
    addCalendar(state, { id, name: id === owner ? owner : 'Calendar', owner, timeZone })
  )
}

export function issueCalendarGrant(state: CalendarState, grant: CalendarGrant): string {
  for (const [secret, { expiresAt }] of Object.entries(state.grants)) {
    if (expiresAt !== null && expiresAt <= Date.now()) delete state.grants[secret]
  }
  const secret = `${grant.use}-${generateToken()}`
  state.grants[secret] = grant
  return secret
}

export function findCalendarGrant(
  state: CalendarState,
  secret: string | null,
  use: CalendarGrant['use']
): CalendarGrant | null {
  const grant = getOwnValue(state.grants, secret ?? '')
  return grant?.use === use && (grant.expiresAt ?? Infinity) > Date.now() ? grant : null
}

/** Other programs use a permanent token, which revoked access and outages do not affect. */
export const isPermanentGrant = ({ use, expiresAt }: CalendarGrant): boolean =>
  use === 'access' && expiresAt === null

/** Returns the account whose token the request carries. */
export function authenticateAccount(state: CalendarState, request: FastifyRequest): string {
  const grant = findCalendarGrant(
    state,
    request.headers.authorization?.replace(/^Bearer /i, '') ?? null,
    'access'
  )
  if (!grant) throw new CalendarApiError(401, 'authError', 'Invalid Credentials')
  // The service account has no state of its own, so it fails when the calendar's owner does.
  const { calendarId = '' } = request.params as { calendarId?: string }
  const account =
    getOwnValue(state.accounts, grant.account) ?? getOwnValue(state.accounts, calendarId)
  if (account?.failing && !isPermanentGrant(grant)) {
    throw new CalendarApiError(503, 'backendError', 'The service is unavailable.')
  }
  return grant.account
}

export function requireWritable(calendar: StoredCalendar): void {
  if (calendar.readOnly) {
    throw new CalendarApiError(
      403,
      'requiredAccessLevel',
      'You need to have writer access to this calendar.'
    )
  }
}

export const parseQuery = (request: FastifyRequest): URLSearchParams =>
  new URL(request.url, 'http://localhost').searchParams
