import type { Message, Send } from '@prisma/client'

import type { Objection } from 'src/domain/outbox/channel'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR, SECOND } from 'src/lib/time'
import { explainErrorCode } from 'src/providers/twilio/errorCodes'

import { pauseKey } from '../consent'
import { mayHaveMissedTexts, reconcileSoon } from '../delivery/catchUp'
import { barTo, type OutboundPurpose } from '../eligibility'
import { takeTurn } from '../pace'
import { partyOf } from '../party'
import { outsideQuietHours } from '../policy'
import { TWILIO_CONNECTION } from '../queue'
import { pauseOn, reportNotConnected } from '../senders/pauses'
import type { Sender } from '../senders/senders'

const KEEPS_QUIET: string[] = ['reminder', 'follow_up', 'bulk']

/** A reminder that expires within this time is sent even during quiet hours. */
const URGENT_REMINDER = 2 * HOUR

/** Returns the text's expiry, or a default so that no text arrives long after it was due. */
const deadlineOf = ({ expiresAt, at, purpose }: Message): Date =>
  expiresAt ?? new Date(+at + (purpose === 'bulk' ? 3 * DAY : DAY))

async function quietHoursObjection(message: Message): Promise<Objection | null> {
  const { purpose, to, agentId, expiresAt } = message
  if (message.atOnce || !KEEPS_QUIET.includes(purpose)) return null
  const agent = agentId ? await db.user.findUnique({ where: { id: agentId } }) : null
  const now = new Date()
  const morning = await outsideQuietHours(db, to, now, agent?.timeZone ?? 'America/New_York')
  if (morning <= now) return null
  if (!expiresAt || morning < expiresAt) {
    return { waitUntil: morning, reason: "Waiting for the recipient's quiet hours to end." }
  }
  return purpose === 'reminder' && expiresAt <= fromNow(URGENT_REMINDER)
    ? null
    : { drop: "It would have expired before the recipient's quiet hours ended." }
}

async function senderObjection(send: Send, sender: Sender | null): Promise<Objection | null> {
  if (!sender) {
    if (send.state !== 'held') await reportNotConnected(db)
    return { holdFor: TWILIO_CONNECTION, reason: 'Twilio is not connected.' }
  }
  const pause = await pauseOn(db, sender)
  if (pause) {
    const reason = `Sending is paused. ${explainErrorCode(pause.errorCode)}.`
    return { holdFor: TWILIO_CONNECTION, reason }
  }
  if (!(await mayHaveMissedTexts(sender.address))) return null
  if (send.reasonCode !== 'catching_up') await reconcileSoon()
  const reason = 'Checking for replies that came in while Porchlight was down.'
  return { waitUntil: fromNow(2 * SECOND), reason, reasonCode: 'catching_up' }
}

/**
 * Runs the last checks on every queued text, just before it is sent. Returns null if it may be
 * sent.
 */
export async function objectionTo(
  send: Send,
  message: Message,
  sender: Sender | null
): Promise<Objection | null> {
  const purpose = message.purpose as OutboundPurpose
  // Suppressing the brokerage's own email domain must not silence its agents' notices.
  const recipient = purpose === 'notice' ? { phone: message.to } : await partyOf(db, message)
  const block = await barTo(db, recipient, purpose)
  if (block && block.kind !== 'paused') return { drop: block.reason, reasonCode: block.kind }
  if (deadlineOf(message) <= new Date()) {
    const drop = `It expired before it could be sent. ${message.reason ?? ''}`.trim()
    return { drop, reasonCode: 'expired' }
  }
  if (block) return { holdFor: pauseKey(message.to), reason: block.reason, reasonCode: block.kind }
  if (await originalArrived(message)) return { drop: 'The original text was delivered after all.' }

  const blocker = (await senderObjection(send, sender)) ?? (await quietHoursObjection(message))
  if (blocker || !sender) return blocker
  const waitUntil = await takeTurn(sender.address, {
    lane: send.priority,
    segments: message.segments,
    hasSlot: send.reasonCode === 'rate_limited',
  })
  const reason = 'Queued behind other texts from the same number.'
  return waitUntil && { waitUntil, reason, reasonCode: 'rate_limited' }
}

const originalArrived = async ({ originalId: id }: Message): Promise<boolean> =>
  id !== null && (await db.message.count({ where: { id, deliveredAt: { not: null } } })) > 0
