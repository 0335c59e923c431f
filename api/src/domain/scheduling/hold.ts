import { randomUUID } from 'node:crypto'

import type { Prisma, Property } from '@prisma/client'

import { eventIdFor } from 'src/domain/calendars/writes'
import { upsertContact } from 'src/domain/contacts/contacts'
import { sha256 } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

import { approvalTerms } from './approval'
import type { Slot } from './availability'
import { manageToken, subjectOf } from './links'
import { textableName } from './names'
import { AT_PROPERTY, type ShowingAt } from './showing'

export interface Client {
  clientName: string
  clientPhone: string
  clientEmail?: string | null
  /**
   * If false, the client gets no texts. If unset, they get texts about this showing, but no consent
   * is recorded.
   */
  smsConsent?: boolean | null
}

export interface Hold {
  property: Property
  agentId: string
  slot: Slot
  client: Client
  byAgent: boolean
  calendarChecked: boolean
  /** This becomes the first entry in the showing's history. */
  origin: string
  extra?: Pick<Prisma.ShowingUncheckedCreateInput, 'idempotencyHash' | 'referrer' | 'tourId'>
}

/**
 * Inserts a showing. The caller must have locked the schedule and checked that the slot is free.
 */
export async function holdSlot(tx: Tx, input: Hold): Promise<ShowingAt> {
  const { property, agentId, slot, client } = input
  const { clientName, clientPhone, clientEmail } = client
  const id = randomUUID()
  const approvalFields = await approvalTerms(tx, { id, ...slot }, property, input.byAgent)
  const status = approvalFields.approval || !input.calendarChecked ? 'requested' : 'confirmed'
  // The name is sanitized because it appears in later texts too.
  const contact = await upsertContact(tx, {
    agentId,
    name: textableName(clientName) || undefined,
    phone: clientPhone,
    email: clientEmail ?? undefined,
  })
  return tx.showing.create({
    data: {
      id,
      propertyId: property.id,
      agentId,
      contactId: contact.id,
      clientName,
      clientPhone,
      clientEmail,
      textClient: client.smsConsent !== false,
      consented: Boolean(client.smsConsent),
      ...slot,
      ...approvalFields,
      ...input.extra,
      status,
      firstStatus: status,
      requestedAt: new Date(),
      eventId: eventIdFor(subjectOf(id)),
      manageTokenHash: sha256(manageToken(id)),
      history: { create: { text: input.origin, at: new Date() } },
    },
    include: AT_PROPERTY,
  })
}
