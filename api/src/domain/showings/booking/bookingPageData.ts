import type { Property } from '@prisma/client'

import { loadBrokerageName } from 'src/domain/accounts'
import { toPublicProperty } from 'src/domain/properties'
import { db } from 'src/lib/db'

import { loadConsentText } from './formConsent'

type PublicField = 'id' | 'address' | 'timeZone' | 'photoUrl' | 'showingMinutes' | 'horizonDays'

export interface BookingPageData extends Pick<Property, PublicField | 'bookingOpen'> {
  agentName: string
  brokerageName: string
  needsApproval: boolean
  consentWording: string
}

export const isApprovalRequired = ({ bookingMode }: Property): boolean => bookingMode === 'APPROVAL'

/** Returns only what anyone with the booking link may see. */
export async function loadBookingPageData(id: string): Promise<BookingPageData | null> {
  const property = await db.property.findUnique({ where: { id } })
  if (!property) return null
  const { address, timeZone, photoUrl, showingMinutes, horizonDays, bookingOpen } =
    toPublicProperty(property)
  const agent = await db.user.findUniqueOrThrow({ where: { id: property.agentId } })
  return {
    id,
    address,
    timeZone,
    photoUrl,
    showingMinutes,
    horizonDays,
    bookingOpen,
    agentName: agent.name,
    brokerageName: await loadBrokerageName(db),
    needsApproval: isApprovalRequired(property),
    consentWording: await loadConsentText(db),
  }
}
