import type { Showing } from '@prisma/client'

import { loadBrokerageName } from 'src/domain/accounts'
import { queueEmail } from 'src/domain/email'
import type { SendCondition } from 'src/domain/outbox'
import { renderTemplate } from 'src/domain/templates'
import { findOriginalSend, type NewText, queueText } from 'src/domain/texting'
import { db, type Tx } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'
import { formatDateTime } from 'src/lib/time'
import { isEmailConfigured } from 'src/providers/email/settings'

import { buildBookingUrl, buildManageUrl, toShowingId, toShowingSubject } from '../links'
import type { ShowingWithProperty } from '../showing'

import { sanitizeName } from './sanitizeName'
import type { ShowingTemplate } from './templates'

type TemplateValues = Record<string, string | null>

export const SHOWING_UNCHANGED = 'showingUnchanged'

export const formatShowingTime = ({ startsAt, property }: ShowingWithProperty): string =>
  formatDateTime(startsAt, property.timeZone)

/** Reveals a hidden address only once the client's showing is confirmed. */
export const formatAddressForClient = ({ status, property }: ShowingWithProperty): string =>
  status === 'confirmed' ? property.address : (property.publicAddress ?? property.address)

export async function renderShowingText(
  tx: Tx,
  showing: ShowingWithProperty,
  template: ShowingTemplate,
  values: TemplateValues = {}
): Promise<string> {
  const agent = await tx.user.findUniqueOrThrow({ where: { id: showing.agentId } })
  const name = sanitizeName(showing.clientName)
  return renderTemplate(tx, template, {
    address: showing.property.address,
    when: formatShowingTime(showing),
    agent_name: agent.name,
    brokerage: (await loadBrokerageName(tx)) || null,
    reason: showing.reason,
    first_name: name.split(' ')[0] || null,
    client_name: name || 'A client',
    client_phone: formatPhone(showing.clientPhone),
    ...values,
  })
}

export const renderClientText = (
  tx: Tx,
  showing: ShowingWithProperty,
  template: ShowingTemplate,
  values: TemplateValues = {}
): Promise<string> =>
  renderShowingText(tx, showing, template, {
    address: formatAddressForClient(showing),
    link: buildManageUrl(showing.id),
    booking_link: showing.property.bookingOpen ? buildBookingUrl(showing.propertyId) : null,
    ...values,
  })

const revisionKeyPrefix = (id: string, revision: number): string =>
  `${toShowingSubject(id)}:${revision}:`

const buildSendFields = (
  showing: ShowingWithProperty,
  name: string
): Omit<NewText, 'to' | 'body' | 'purpose'> => ({
  key: revisionKeyPrefix(showing.id, showing.revision) + name,
  agentId: showing.agentId,
  subject: toShowingSubject(showing.id),
  condition: SHOWING_UNCHANGED,
  expiresAt: showing.endsAt,
})

/** Returns whether the send with this key was written for the showing's current revision. */
export const isForCurrentRevision = (key: string, { id, revision }: Showing): boolean =>
  key.includes(revisionKeyPrefix(id, revision))

/**
 * Drops the outdated sends that a change could not cancel: an email, a text that was already being
 * sent, and any resend or fallback of it.
 */
export const checkShowingUnchanged: SendCondition = async (send) => {
  const { subject, key } = await findOriginalSend(db, send)
  const showing = await db.showing.findUnique({ where: { id: toShowingId(subject ?? '') } })
  return showing && isForCurrentRevision(key, showing)
    ? null
    : { drop: 'The showing changed before this was sent.' }
}

export interface ReminderTimes {
  dueAt: Date
  expiresAt: Date
}

interface NotifyOptions {
  values?: TemplateValues
  reminder?: ReminderTimes
  subject?: string
  keySuffix?: string
}

export const canEmailClient = ({ clientEmail }: Showing): boolean =>
  Boolean(clientEmail) && isEmailConfigured()

/** Sends a text, or an email if the client declined texts. */
export async function notifyClient(
  tx: Tx,
  showing: ShowingWithProperty,
  template: ShowingTemplate,
  { values, reminder, subject, keySuffix = '' }: NotifyOptions = {}
): Promise<void> {
  const body = await renderClientText(tx, showing, template, values)
  const name = reminder ? `${template.name}:${+reminder.dueAt}` : template.name
  // A text with its own subject, such as a tour, is still sent if this showing changes.
  const text = {
    ...buildSendFields(showing, name + keySuffix),
    ...(subject && { subject, condition: undefined }),
  }
  if (showing.textClient) {
    await queueText(tx, {
      ...text,
      ...reminder,
      to: showing.clientPhone,
      contactId: showing.contactId ?? undefined,
      purpose: reminder ? 'reminder' : 'confirmation',
      body,
    })
  } else if (!reminder && canEmailClient(showing)) {
    await queueEmail(tx, {
      key: text.key,
      about: text.subject,
      condition: text.condition,
      ownerId: showing.agentId,
      to: showing.clientEmail as string,
      subject: `${template.label}: ${formatAddressForClient(showing)}`,
      text: body.replace(/ ?Reply STOP[^.]*\./, ''),
    })
  }
}

export async function notifyPhone(
  tx: Tx,
  showing: ShowingWithProperty,
  to: string | null,
  template: ShowingTemplate,
  values?: TemplateValues
): Promise<void> {
  if (!to) return
  const body = await renderShowingText(tx, showing, template, values)
  await queueText(tx, { ...buildSendFields(showing, template.name), to, purpose: 'notice', body })
}

export async function loadAgentPhone(tx: Tx, agentId: string): Promise<string | null> {
  return (await tx.user.findUniqueOrThrow({ where: { id: agentId } })).phone
}

export async function notifyAgent(
  tx: Tx,
  showing: ShowingWithProperty,
  template: ShowingTemplate,
  values?: TemplateValues
): Promise<void> {
  await notifyPhone(tx, showing, await loadAgentPhone(tx, showing.agentId), template, values)
}
