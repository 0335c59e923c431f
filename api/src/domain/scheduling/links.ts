import type { Showing } from '@prisma/client'

import { publicUrl } from 'src/lib/config'
import { sign } from 'src/lib/crypto'

export const bookingUrl = (propertyId: string): string => publicUrl(`/book/${propertyId}`)

/** Derived, so that later texts can repeat the link while the database holds only its hash. */
export const manageToken = (showingId: string): string => sign('manage-showing', showingId)

export const manageUrl = (showingId: string): string => publicUrl(`/s/${manageToken(showingId)}`)

export const icsUrl = (showingId: string): string => `${manageUrl(showingId)}/showing.ics`

/** Tied to the time asked for, so that an old link cannot approve a moved showing. */
export const approvalToken = ({ id, startsAt }: Pick<Showing, 'id' | 'startsAt'>): string =>
  sign('approve-showing', `${id} ${+startsAt}`)

export const approvalUrl = (showing: Showing): string => publicUrl(`/a/${approvalToken(showing)}`)

export const showingPath = (showingId: string): string => `/showings/${showingId}`

const SUBJECT_PREFIX = 'showing:'

/** How texts and calendar writes name the showing that they are about. */
export const subjectOf = (showingId: string): string => SUBJECT_PREFIX + showingId

export const tourSubject = (tourId: string): string => `tour:${tourId}`

export const showingIdOf = (subject: string): string => subject.slice(SUBJECT_PREFIX.length)
