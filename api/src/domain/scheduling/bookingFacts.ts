import type { Property } from '@prisma/client'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { db } from 'src/lib/db'

import { consentWording } from './consent'
import { asPublic } from './properties'

type Shown = 'id' | 'address' | 'timeZone' | 'photoUrl' | 'showingMinutes' | 'horizonDays'

export interface BookingFacts extends Pick<Property, Shown | 'bookingOpen'> {
  agentName: string
  brokerageName: string
  needsApproval: boolean
  consentWording: string
}

export const needsApproval = ({ bookingMode }: Property): boolean => bookingMode === 'APPROVAL'

/** Returns only what anyone with the booking link may see. */
export async function bookingFacts(id: string): Promise<BookingFacts | null> {
  const property = await db.property.findUnique({ where: { id } })
  if (!property) return null
  const { address, timeZone, photoUrl, showingMinutes, horizonDays, bookingOpen } =
    asPublic(property)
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
    brokerageName: await brokerageName(db),
    needsApproval: needsApproval(property),
    consentWording: await consentWording(db),
  }
}
