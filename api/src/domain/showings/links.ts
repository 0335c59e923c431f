import type { Showing } from '@prisma/client'

import { buildPublicUrl } from 'src/lib/config'
import { sign } from 'src/lib/crypto'
import { signId } from 'src/lib/signedId'

export const buildBookingUrl = (propertyId: string): string => buildPublicUrl(`/book/${propertyId}`)

/** The token is derived, so later texts can repeat the link while only its hash is stored. */
export const signManageToken = (showingId: string): string => sign('manage-showing', showingId)

export const buildManageUrl = (showingId: string): string =>
  buildPublicUrl(`/s/${signManageToken(showingId)}`)

export const buildShowingIcsUrl = (showingId: string): string =>
  `${buildManageUrl(showingId)}/showing.ics`

/** The token includes the start time, so an old link cannot approve a moved showing. */
export const signApprovalToken = ({ id, startsAt }: Pick<Showing, 'id' | 'startsAt'>): string =>
  sign('approve-showing', `${id} ${+startsAt}`)

export const buildApprovalUrl = (showing: Showing): string =>
  buildPublicUrl(`/a/${signApprovalToken(showing)}`)

export const FEEDBACK_TOKEN_PURPOSE = 'feedback'

export const buildFeedbackUrl = (showingId: string): string =>
  buildPublicUrl(`/f/${signId(FEEDBACK_TOKEN_PURPOSE, showingId)}`)

export const buildShowingPath = (showingId: string): string => `/showings/${showingId}`

const SUBJECT_PREFIX = 'showing:'

/** Texts and calendar writes refer to their showing by this subject. */
export const toShowingSubject = (showingId: string): string => SUBJECT_PREFIX + showingId

export const toTourSubject = (tourId: string): string => `tour:${tourId}`

export const toShowingId = (subject: string): string => subject.slice(SUBJECT_PREFIX.length)
