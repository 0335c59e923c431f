import { randomUUID } from 'node:crypto'

import type { Prisma, Property } from '@prisma/client'

import { deriveEventId } from 'src/domain/calendars'
import { upsertContact } from 'src/domain/contacts'
import { sha256 } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

import { buildApprovalFields } from '../approval/requestApproval'
import type { Slot } from '../availability/availability'
import { signManageToken, toShowingSubject } from '../links'
import { sanitizeName } from '../notices/sanitizeName'
import { INCLUDE_PROPERTY, type ShowingWithProperty } from '../showing'

export interface ClientInput {
  clientName: string
  clientPhone: string
  clientEmail?: string | null
  /**
   * If false, the client gets no texts. If unset, they get texts about this showing, but no consent
   * is recorded.
   */
  smsConsent?: boolean | null
}

interface NewShowing {
  property: Property
  agentId: string
  slot: Slot
  client: ClientInput
  byAgent: boolean
  calendarChecked: boolean
  /** This becomes the first entry in the showing's history. */
  origin: string
  extra?: Pick<Prisma.ShowingUncheckedCreateInput, 'idempotencyHash' | 'referrer' | 'tourId'>
}

/**
 * Inserts a showing. The caller must have locked the schedule and checked that the slot is free.
 */
export async function insertShowing(tx: Tx, input: NewShowing): Promise<ShowingWithProperty> {
  const { property, agentId, slot, client } = input
  const { clientName, clientPhone, clientEmail } = client
  const id = randomUUID()
  const approvalFields = await buildApprovalFields(tx, { id, ...slot }, property, input.byAgent)
  const status = approvalFields.approval || !input.calendarChecked ? 'requested' : 'confirmed'
  // The name is sanitized because it appears in later texts too.
  const contact = await upsertContact(tx, {
    agentId,
    name: sanitizeName(clientName) || undefined,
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
      eventId: deriveEventId(toShowingSubject(id)),
      manageTokenHash: sha256(signManageToken(id)),
      history: { create: { text: input.origin, at: new Date() } },
    },
    include: INCLUDE_PROPERTY,
  })
}
