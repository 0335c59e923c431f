import type { Showing } from '@prisma/client'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { emailIsSetUp, queueEmail } from 'src/domain/email/email'
import { originalOf } from 'src/domain/messaging/delivery/original'
import { type NewText, queueText } from 'src/domain/messaging/queue'
import type { Condition } from 'src/domain/outbox/channel'
import { renderTemplate } from 'src/domain/templates/templates'
import { db, type Tx } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'
import { formatMoment } from 'src/lib/time'

import { bookingUrl, manageUrl, showingIdOf, subjectOf } from './links'
import { textableName } from './names'
import type { ShowingAt } from './showing'
import type { Wording } from './wording'

type Values = Record<string, string | null>

export const SHOWING_UNCHANGED = 'showingUnchanged'

export const whenOf = ({ startsAt, property }: ShowingAt): string =>
  formatMoment(startsAt, property.timeZone)

/** Reveals a hidden address only once the client's showing is confirmed. */
export const addressForClient = ({ status, property }: ShowingAt): string =>
  status === 'confirmed' ? property.address : (property.publicAddress ?? property.address)

export async function word(
  tx: Tx,
  showing: ShowingAt,
  template: Wording,
  values: Values = {}
): Promise<string> {
  const agent = await tx.user.findUniqueOrThrow({ where: { id: showing.agentId } })
  const name = textableName(showing.clientName)
  return renderTemplate(tx, template, {
    address: showing.property.address,
    when: whenOf(showing),
    agent_name: agent.name,
    brokerage: (await brokerageName(tx)) || null,
    reason: showing.reason,
    first_name: name.split(' ')[0] || null,
    client_name: name || 'A client',
    client_phone: formatPhone(showing.clientPhone),
    ...values,
  })
}

export const wordForClient = (
  tx: Tx,
  showing: ShowingAt,
  template: Wording,
  values: Values = {}
): Promise<string> =>
  word(tx, showing, template, {
    address: addressForClient(showing),
    link: manageUrl(showing.id),
    booking_link: showing.property.bookingOpen ? bookingUrl(showing.propertyId) : null,
    ...values,
  })

const revisionKey = (id: string, revision: number): string => `${subjectOf(id)}:${revision}:`

const about = (showing: ShowingAt, name: string): Omit<NewText, 'to' | 'body' | 'purpose'> => ({
  key: revisionKey(showing.id, showing.revision) + name,
  agentId: showing.agentId,
  subject: subjectOf(showing.id),
  condition: SHOWING_UNCHANGED,
  expiresAt: showing.endsAt,
})

/** Returns whether the send with this key was written for the showing's current revision. */
export const isCurrent = (key: string, { id, revision }: Showing): boolean =>
  key.includes(revisionKey(id, revision))

/**
 * Drops the outdated sends that a change could not cancel: an email, a text that was already being
 * sent, and any resend or fallback of it.
 */
export const showingUnchanged: Condition = async (send) => {
  const { subject, key } = await originalOf(db, send)
  const showing = await db.showing.findUnique({ where: { id: showingIdOf(subject ?? '') } })
  return showing && isCurrent(key, showing)
    ? null
    : { drop: 'The showing changed before this was sent.' }
}

export interface Reminder {
  dueAt: Date
  expiresAt: Date
}

interface Telling {
  values?: Values
  reminder?: Reminder
  subject?: string
  keySuffix?: string
}

export const canEmail = ({ clientEmail }: Showing): boolean =>
  Boolean(clientEmail) && emailIsSetUp()

/** Sends a text, or an email if the client declined texts. */
export async function tellClient(
  tx: Tx,
  showing: ShowingAt,
  template: Wording,
  { values, reminder, subject, keySuffix = '' }: Telling = {}
): Promise<void> {
  const body = await wordForClient(tx, showing, template, values)
  const name = reminder ? `${template.name}:${+reminder.dueAt}` : template.name
  // A text with its own subject, such as a tour, is still sent if this showing changes.
  const text = {
    ...about(showing, name + keySuffix),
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
  } else if (!reminder && canEmail(showing)) {
    await queueEmail(tx, {
      key: text.key,
      about: text.subject,
      condition: text.condition,
      ownerId: showing.agentId,
      to: showing.clientEmail as string,
      subject: `${template.label}: ${addressForClient(showing)}`,
      text: body.replace(/ ?Reply STOP[^.]*\./, ''),
    })
  }
}

export async function tellPhone(
  tx: Tx,
  showing: ShowingAt,
  to: string | null,
  template: Wording,
  values?: Values
): Promise<void> {
  if (!to) return
  const body = await word(tx, showing, template, values)
  await queueText(tx, { ...about(showing, template.name), to, purpose: 'notice', body })
}

export async function agentPhone(tx: Tx, agentId: string): Promise<string | null> {
  return (await tx.user.findUniqueOrThrow({ where: { id: agentId } })).phone
}

export async function tellAgent(
  tx: Tx,
  showing: ShowingAt,
  template: Wording,
  values?: Values
): Promise<void> {
  await tellPhone(tx, showing, await agentPhone(tx, showing.agentId), template, values)
}
