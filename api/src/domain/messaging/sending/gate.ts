import type { Message, Send } from '@prisma/client'

import type { Objection } from 'src/domain/outbox/channel'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR, SECOND } from 'src/lib/time'
import { explainErrorCode } from 'src/providers/twilio/errorCodes'

import { pauseKey } from '../consent'
import { CATCHING_UP, mayHaveMissedTexts, reconcileSoon } from '../delivery/catchUp'
import { barTo } from '../eligibility'
import { IN_LINE, takeTurn } from '../pace'
import { partyOf } from '../party'
import { type OutboundPurpose, TWILIO_CONNECTION } from '../queue'
import { outsideQuietHours } from '../quietHours'
import { pauseOn, reportNotConnected } from '../senders/pauses'
import type { Sender } from '../senders/senders'
import { EXPIRED } from '../statuses'

const KEEPS_QUIET: string[] = ['reminder', 'follow_up', 'bulk']

/** A reminder of something this near is worth more than a quiet hour. */
const URGENT_REMINDER = 2 * HOUR

/** Without an expiry of its own, a text still must not surprise someone long after it was meant. */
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
    : { drop: "It would have come too late after the recipient's quiet hours." }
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
  if (send.reason !== CATCHING_UP) await reconcileSoon()
  return { waitUntil: fromNow(2 * SECOND), reason: CATCHING_UP }
}

/** The one gate that every queued text passes, at the moment of sending. Null lets it go. */
export async function objectionTo(
  send: Send,
  message: Message,
  sender: Sender | null
): Promise<Objection | null> {
  const purpose = message.purpose as OutboundPurpose
  // Suppressing the brokerage's own email domain must not silence its agents' notices.
  const recipient = purpose === 'notice' ? { phone: message.to } : await partyOf(db, message)
  const bar = await barTo(db, recipient, purpose)
  if (bar && bar.kind !== 'paused') return { drop: bar.reason }
  if (deadlineOf(message) <= new Date()) {
    return { drop: `${EXPIRED} ${message.reason ?? ''}`.trim() }
  }
  if (bar) return { holdFor: pauseKey(message.to), reason: bar.reason }
  if (await originalArrived(message)) return { drop: 'The first try arrived after all.' }

  const objection = (await senderObjection(send, sender)) ?? (await quietHoursObjection(message))
  if (objection || !sender) return objection
  const waitUntil = await takeTurn(sender.address, {
    lane: send.priority,
    segments: message.segments,
    hasPlace: send.reason === IN_LINE,
  })
  return waitUntil && { waitUntil, reason: IN_LINE }
}

const originalArrived = async ({ originalId: id }: Message): Promise<boolean> =>
  id !== null && (await db.message.count({ where: { id, deliveredAt: { not: null } } })) > 0
