import type { Message, Send } from '@prisma/client'

import { findTextBlock, type OutboundPurpose, toConsentKey } from 'src/domain/consent'
import type { SendBlocker } from 'src/domain/outbox'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR, SECOND } from 'src/lib/time'
import { describeTwilioError } from 'src/providers/twilio/errorCodes'

import { loadMessagePerson } from '../messagePerson'
import { findSenderPause, raiseTwilioNotConnected } from '../senders/senderPauses'
import type { Sender } from '../senders/senders'
import { enqueueTextReconciliation, mayHaveMissedTexts } from '../status/missedTexts'
import { findTimeOutsideQuietHours } from '../textingPolicy'

import { reserveSendSlot } from './sendRateLimit'
import { TWILIO_CONNECTION } from './textQueue'

const PURPOSES_WITH_QUIET_HOURS: string[] = ['reminder', 'follow_up', 'bulk']

/** A reminder that expires within this time is sent even during quiet hours. */
const URGENT_REMINDER_MS = 2 * HOUR

/** Returns the text's expiry, or a default so that no text arrives long after it was due. */
const getExpiry = ({ expiresAt, at, purpose }: Message): Date =>
  expiresAt ?? new Date(+at + (purpose === 'bulk' ? 3 * DAY : DAY))

async function checkQuietHours(message: Message): Promise<SendBlocker | null> {
  const { purpose, to, agentId, expiresAt } = message
  if (message.atOnce || !PURPOSES_WITH_QUIET_HOURS.includes(purpose)) return null
  const agent = agentId ? await db.user.findUnique({ where: { id: agentId } }) : null
  const now = new Date()
  const morning = await findTimeOutsideQuietHours(
    db,
    to,
    now,
    agent?.timeZone ?? 'America/New_York'
  )
  if (morning <= now) return null
  if (!expiresAt || morning < expiresAt) {
    return { waitUntil: morning, reason: "Waiting for the recipient's quiet hours to end." }
  }
  return purpose === 'reminder' && expiresAt <= fromNow(URGENT_REMINDER_MS)
    ? null
    : { drop: "It would have expired before the recipient's quiet hours ended." }
}

async function checkSender(send: Send, sender: Sender | null): Promise<SendBlocker | null> {
  if (!sender) {
    if (send.state !== 'held') await raiseTwilioNotConnected(db)
    return { pauseFor: TWILIO_CONNECTION, reason: 'Twilio is not connected.' }
  }
  const pause = await findSenderPause(db, sender)
  if (pause) {
    const reason = `Sending is paused. ${describeTwilioError(pause.errorCode)}.`
    return { pauseFor: TWILIO_CONNECTION, reason }
  }
  if (!(await mayHaveMissedTexts(sender.address))) return null
  if (send.reasonCode !== 'catching_up') await enqueueTextReconciliation()
  const reason = 'Checking for replies that came in while Porchlight was down.'
  return { waitUntil: fromNow(2 * SECOND), reason, reasonCode: 'catching_up' }
}

/**
 * Runs the last checks on every queued text, just before it is sent. Returns null if it may be
 * sent.
 */
export async function checkBeforeSend(
  send: Send,
  message: Message,
  sender: Sender | null
): Promise<SendBlocker | null> {
  const purpose = message.purpose as OutboundPurpose
  // Suppressing the brokerage's own email domain must not silence its agents' notices.
  const recipient =
    purpose === 'notice' ? { phone: message.to } : await loadMessagePerson(db, message)
  const block = await findTextBlock(db, recipient, purpose)
  if (block && block.kind !== 'paused') return { drop: block.reason, reasonCode: block.kind }
  if (getExpiry(message) <= new Date()) {
    const drop = `It expired before it could be sent. ${message.reason ?? ''}`.trim()
    return { drop, reasonCode: 'expired' }
  }
  if (block)
    return { pauseFor: toConsentKey(message.to), reason: block.reason, reasonCode: block.kind }
  if (await isOriginalDelivered(message))
    return { drop: 'The original text was delivered after all.' }

  const blocker = (await checkSender(send, sender)) ?? (await checkQuietHours(message))
  if (blocker || !sender) return blocker
  const waitUntil = await reserveSendSlot(sender.address, {
    lane: send.priority,
    segments: message.segments,
    hasSlot: send.reasonCode === 'rate_limited',
  })
  const reason = 'Queued behind other texts from the same number.'
  return waitUntil && { waitUntil, reason, reasonCode: 'rate_limited' }
}

const isOriginalDelivered = async ({ originalId: id }: Message): Promise<boolean> =>
  id !== null && (await db.message.count({ where: { id, deliveredAt: { not: null } } })) > 0
