import type { Showing } from '@prisma/client'

import { publicUrl } from 'src/lib/config'
import { sign } from 'src/lib/crypto'
import { signId } from 'src/lib/signedId'

export const bookingUrl = (propertyId: string): string => publicUrl(`/book/${propertyId}`)

/** The token is derived, so later texts can repeat the link while only its hash is stored. */
export const manageToken = (showingId: string): string => sign('manage-showing', showingId)

export const manageUrl = (showingId: string): string => publicUrl(`/s/${manageToken(showingId)}`)

export const showingIcsUrl = (showingId: string): string => `${manageUrl(showingId)}/showing.ics`

/** The token includes the start time, so an old link cannot approve a moved showing. */
export const approvalToken = ({ id, startsAt }: Pick<Showing, 'id' | 'startsAt'>): string =>
  sign('approve-showing', `${id} ${+startsAt}`)

export const approvalUrl = (showing: Showing): string => publicUrl(`/a/${approvalToken(showing)}`)

export const FEEDBACK_TOKEN_PURPOSE = 'feedback'

export const feedbackUrl = (showingId: string): string =>
  publicUrl(`/f/${signId(FEEDBACK_TOKEN_PURPOSE, showingId)}`)

export const showingPath = (showingId: string): string => `/showings/${showingId}`

const SUBJECT_PREFIX = 'showing:'

/** Texts and calendar writes refer to their showing by this subject. */
export const toShowingSubject = (showingId: string): string => SUBJECT_PREFIX + showingId

export const toTourSubject = (tourId: string): string => `tour:${tourId}`

export const toShowingId = (subject: string): string => subject.slice(SUBJECT_PREFIX.length)
