import type { FollowUp, FollowUpRule } from '@prisma/client'

import { syncCalendar } from 'src/domain/calendars/sync'
import { queueText } from 'src/domain/messaging/queue'
import type { Responder } from 'src/domain/messaging/responder'
import type { Condition } from 'src/domain/outbox/channel'
import { db, lock, type Tx } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { assess, lastObjection, MAX_DELAY } from './assess'
import { lookUp } from './crm'
import type { Meeting } from './meeting'
import { isOpen, lockMeeting, store } from './plan'
import { reasonFor } from './reasons'
import { laterStepsOf, wordingOf } from './rules'
import { loadMeeting } from './sources'
import { bodyOf } from './wording'

export const FOLLOW_UP_WANTED = 'followUpWanted'

/** A text within this time of a follow-up counts as its reply. */
export const REPLY_TIME = 7 * DAY

/** Locks the follow-up's meeting and returns the current row. */
export async function lockFollowUp(tx: Tx, { id, meeting }: FollowUp): Promise<FollowUp | null> {
  await lockMeeting(tx, meeting)
  return tx.followUp.findUnique({ where: { id } })
}

async function planNextStep(
  tx: Tx,
  sent: FollowUp,
  meeting: Meeting,
  rule: FollowUpRule
): Promise<void> {
  const next = laterStepsOf(rule).at(sent.step)
  if (!next) return
  const { agentId, person, meetingEndsAt, chance } = sent
  const identity = { meeting: sent.meeting, person, step: sent.step + 1 }
  const fixedAt = fromNow(next.afterDays * DAY)
  const followUp = await tx.followUp.upsert({
    where: { meeting_person_step: identity },
    create: {
      ...identity,
      agentId,
      meetingEndsAt,
      chance,
      fixedAt,
      sendAt: fixedAt,
      status: 'scheduled',
    },
    update: {},
  })
  if (isOpen(followUp, meeting))
    await store(tx, await assess(tx, { ...followUp, fixedAt }, meeting))
}

async function dispatch(
  tx: Tx,
  followUp: FollowUp,
  meeting: Meeting,
  rule: FollowUpRule
): Promise<void> {
  const round = followUp.round + 1
  const message = await queueText(tx, {
    key: `follow-up:${followUp.id}:${round}`,
    agentId: followUp.agentId,
    contactId: followUp.contactId,
    to: followUp.phone as string,
    body: await bodyOf(tx, followUp, meeting, wordingOf(rule, followUp.step) as string),
    purpose: 'follow_up',
    subject: followUp.meeting,
    condition: FOLLOW_UP_WANTED,
    expiresAt: new Date(+followUp.sendAt + MAX_DELAY),
    atOnce: followUp.forced,
    wantedSince: followUp.sendAt,
  })
  const sent = await tx.followUp.update({
    where: { id: followUp.id },
    data: { ...followUp, status: 'sent', cause: null, round, messageId: message.id },
  })
  await planNextStep(tx, sent, meeting, rule)
}

async function askCrmIfNeeded(followUp: FollowUp): Promise<void> {
  const { cause, email, sendAt } = followUp
  const lastChance = (cause === 'no_contact' || cause === 'no_mobile') && +sendAt <= Date.now()
  if (email && (cause === 'crm_lookup' || lastChance)) await lookUp(followUp)
}

/**
 * Syncs a due meeting's calendar, since a lost notification may have hidden a cancellation. Returns
 * false if the follow-up is not due or the calendar cannot be read.
 */
async function refreshMeeting({ meeting, sendAt, forced }: FollowUp): Promise<boolean> {
  if (+sendAt > Date.now()) return false
  const calendar = (await loadMeeting(db, meeting))?.calendar
  return !calendar || (await syncCalendar(calendar.id)) || forced
}

/** Sends the follow-up if it is due and nothing blocks it, and otherwise saves its new state. */
export async function advance({ id }: { id: string }): Promise<void> {
  const initial = await db.followUp.findUnique({ where: { id } })
  if (!initial || initial.status === 'sent') return
  // Network calls come first, so they stay outside the transaction.
  await askCrmIfNeeded(initial)
  const fresh = await refreshMeeting(initial)

  await db.$transaction(async (tx) => {
    const stored = await lockFollowUp(tx, initial)
    const meeting = await loadMeeting(tx, initial.meeting)
    if (!stored || !isOpen(stored, meeting)) return
    const evaluation = await assess(tx, stored, meeting)
    const { followUp, cause, rule } = evaluation
    if (cause || !meeting || !rule || +followUp.sendAt > Date.now()) return store(tx, evaluation)
    if (!fresh) return store(tx, { ...evaluation, cause: 'calendar_check' })

    // The lock stops two meetings with one person from each sending a text on the same day.
    await lock(tx, `follow-up-to:${followUp.phone}`)
    const blocker = await lastObjection(tx, followUp)
    if (blocker) return store(tx, { ...evaluation, cause: blocker })
    await dispatch(tx, followUp, meeting, rule)
  })
}

/** Repeats the checks just before sending, since the text may have waited in the queue. */
export const followUpWanted: Condition = (send) =>
  db.$transaction(async (tx) => {
    // A failed text may be resent, and the new message then belongs to the follow-up.
    const { originalId } = await tx.message.findUniqueOrThrow({ where: { id: send.id } })
    const ids = [send.id, originalId ?? send.id]
    const initial = await tx.followUp.findFirst({ where: { messageId: { in: ids } } })
    const stored = initial && (await lockFollowUp(tx, initial))
    if (!stored || !ids.includes(stored.messageId ?? '')) {
      return { drop: 'The follow-up was canceled.' }
    }

    const evaluation = await assess(tx, stored, await loadMeeting(tx, stored.meeting))
    const { followUp } = evaluation
    const cause = evaluation.cause ?? (await lastObjection(tx, followUp))
    if (!cause && +followUp.sendAt <= Date.now()) {
      await tx.followUp.update({ where: { id: stored.id }, data: { messageId: send.id } })
      return null
    }
    await store(tx, { ...evaluation, cause, followUp: { ...followUp, messageId: null } })
    return { drop: reasonFor(cause) ?? 'The meeting has moved.' }
  })

export const latestFollowUp = (tx: Tx, phone: string): Promise<FollowUp | null> =>
  tx.followUp.findFirst({
    where: { phone, status: 'sent', sendAt: { gt: fromNow(-REPLY_TIME) } },
    orderBy: { sendAt: 'desc' },
  })

/** Records a reply to the latest follow-up. Any reply stops the later steps. */
export const noteReply: Responder = async (tx, { from: phone, consentChange }) => {
  const latest = await latestFollowUp(tx, phone)
  if (latest && !latest.repliedAt && consentChange !== 'opted_out') {
    await tx.followUp.update({ where: { id: latest.id }, data: { repliedAt: new Date() } })
  }
  await tx.followUp.updateMany({
    where: { phone, step: { gt: 0 }, status: 'scheduled' },
    data: { status: 'skipped', cause: 'replied' },
  })
  return null
}
