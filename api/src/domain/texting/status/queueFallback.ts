import type { Message } from '@prisma/client'

import { loadBrokerageName } from 'src/domain/accounts'
import { clearAttention } from 'src/domain/attention'
import { findTextBlock, type OutboundPurpose } from 'src/domain/consent'
import { queueEmail } from 'src/domain/email'
import { toSendJobKey } from 'src/domain/outbox'
import { renderTemplate } from 'src/domain/templates'
import { decrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'
import { MAX_SMS_LENGTH } from 'src/lib/smsSegments'
import { fromNow, MINUTE } from 'src/lib/time'
import { isEmailConfigured } from 'src/providers/email/settings'
import { isSenderProblem, isTwilioError } from 'src/providers/twilio/errorCodes'

import { listPhotoLinks } from '../media/mediaLinks'
import { loadMessagePerson, type MessagePerson } from '../messagePerson'
import { queueText } from '../outbound/textQueue'
import { fallbackEmailTemplate, photoLinksTemplate } from '../templates'

import { toFallbackEmailKey, toFallbackTextKey } from './fallbackKeys'

type Fallback = 'link' | 'email' | 'resend'

const RESEND_DELAY_MS = 15 * MINUTE

function chooseFallback(message: Message, canEmail: boolean): Fallback | null {
  const { purpose, sid, photoCount, originalId, status } = message
  const code = message.errorCode ?? 0
  const everyTextWouldFail =
    isTwilioError(code, 'dead_number', 'not_textable') || isSenderProblem(code)
  const photosMayBeTheCause = sid ? !everyTextWouldFail : isTwilioError(code, 'photo_rejected')
  if (photoCount > 0 && photosMayBeTheCause) return 'link'
  if (!originalId && isTwilioError(code, 'queue_full')) return 'resend'
  // Marketing by email has consent rules of its own, and a late answer to a keyword is of no use.
  if (purpose === 'bulk' || purpose === 'reply') return null
  // A failure that a setting can fix keeps its "Try again" button instead.
  const final = sid || status === 'suppressed' || isTwilioError(code, 'not_textable')
  if (canEmail && final) return 'email'
  // An agent's own text may be out of place later, so the agent is notified instead.
  return !originalId && purpose !== 'manual' && isTwilioError(code, 'temporary') ? 'resend' : null
}

async function renderBodyWithPhotoLinks(
  tx: Tx,
  { id, body, photoCount }: Message
): Promise<string> {
  if (photoCount === 0) return decrypt(body)
  const links = (await listPhotoLinks(tx, id, 'person')).join(' ')
  const addition = await renderTemplate(tx, photoLinksTemplate, { links })
  return `${decrypt(body).slice(0, MAX_SMS_LENGTH - addition.length - 1)}\n${addition}`.trim()
}

const findSendCondition = async (tx: Tx, { id }: Message): Promise<string | undefined> =>
  (await tx.send.findUnique({ where: { id } }))?.condition ?? undefined

async function queueFallbackEmail(
  tx: Tx,
  message: Message,
  { email }: MessagePerson
): Promise<void> {
  const { id, agentId: ownerId } = message
  const agent = ownerId ? await tx.user.findUnique({ where: { id: ownerId } }) : null
  const brokerage = await loadBrokerageName(tx)
  const sender = (message.purpose !== 'notice' && agent?.name) || brokerage || 'Porchlight'
  await queueEmail(tx, {
    key: toFallbackEmailKey(id),
    about: message.subject ?? undefined,
    // A follow-up's condition only decides whether to text after a meeting, so the email has none.
    condition: message.purpose === 'follow_up' ? undefined : await findSendCondition(tx, message),
    ownerId,
    to: email as string,
    subject: `A message from ${sender}`,
    text: await renderTemplate(tx, fallbackEmailTemplate, {
      sender,
      text: await renderBodyWithPhotoLinks(tx, message),
    }),
  })
}

async function queueFallbackText(tx: Tx, message: Message, fallback: Fallback): Promise<void> {
  const { id, agentId, contactId, to, subject, expiresAt } = message
  await queueText(tx, {
    key: toFallbackTextKey(id),
    originalId: id,
    agentId,
    contactId,
    to,
    body: await renderBodyWithPhotoLinks(tx, message),
    purpose: message.purpose as OutboundPurpose,
    subject: subject ?? undefined,
    condition: await findSendCondition(tx, message),
    dueAt: fallback === 'resend' ? fromNow(RESEND_DELAY_MS) : undefined,
    expiresAt: expiresAt ?? undefined,
  })
}

/**
 * Sends a failed text once more by email, as photo links or as a later text. Returns false if no
 * fallback applies.
 */
export async function queueFallback(tx: Tx, message: Message): Promise<boolean> {
  if (message.fallback) return true
  if (message.expiresAt && message.expiresAt <= new Date()) return false
  const person = await loadMessagePerson(tx, message)
  const block = await findTextBlock(tx, person, message.purpose as OutboundPurpose)
  if (block && block.kind !== 'flagged') return false

  const fallback = chooseFallback(message, person.email !== null && isEmailConfigured())
  if (!fallback) return false
  if (fallback === 'email') await queueFallbackEmail(tx, message, person)
  else await queueFallbackText(tx, message, fallback)
  // "Try again" on the original would now send the text twice.
  if (fallback !== 'email') await clearAttention(tx, toSendJobKey(message.id))
  await tx.message.update({ where: { id: message.id }, data: { fallback } })
  return true
}
