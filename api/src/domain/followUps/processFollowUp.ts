import type { FollowUp, FollowUpRule } from '@prisma/client'

import { syncCalendar } from 'src/domain/calendars'
import type { SendCondition } from 'src/domain/outbox'
import { queueText, type TextResponder } from 'src/domain/texting'
import { db, takeLock, type Tx } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { describeFollowUpCause } from './causes'
import { importGuestFromCrms } from './crm'
import { evaluateFollowUp, findSendTimeBlocker, MAX_FOLLOW_UP_DELAY } from './evaluateFollowUp'
import { loadMeeting } from './meetings/loadMeeting'
import type { Meeting } from './meetings/meeting'
import { isFollowUpOpen, lockMeeting, saveFollowUp } from './planFollowUps'
import { renderFollowUpText } from './renderFollowUpText'
import { findStepTemplate, readLaterSteps } from './rules'

export const FOLLOW_UP_WANTED = 'followUpWanted'

/** A text within this time of a follow-up counts as its reply. */
const REPLY_WINDOW = 7 * DAY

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
  const next = readLaterSteps(rule).at(sent.step)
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
  if (isFollowUpOpen(followUp, meeting))
    await saveFollowUp(tx, await evaluateFollowUp(tx, { ...followUp, fixedAt }, meeting))
}

async function queueFollowUpText(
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
    body: await renderFollowUpText(
      tx,
      followUp,
      meeting,
      findStepTemplate(rule, followUp.step) as string
    ),
    purpose: 'follow_up',
    subject: followUp.meeting,
    condition: FOLLOW_UP_WANTED,
    expiresAt: new Date(+followUp.sendAt + MAX_FOLLOW_UP_DELAY),
    atOnce: followUp.forced,
    wantedSince: followUp.sendAt,
  })
  const sent = await tx.followUp.update({
    where: { id: followUp.id },
    data: { ...followUp, status: 'sent', cause: null, round, messageId: message.id },
  })
  await planNextStep(tx, sent, meeting, rule)
}

async function searchCrmsIfNeeded(followUp: FollowUp): Promise<void> {
  const { cause, email, sendAt } = followUp
  const lastChance = (cause === 'no_contact' || cause === 'no_mobile') && +sendAt <= Date.now()
  if (email && (cause === 'crm_lookup' || lastChance)) await importGuestFromCrms(followUp)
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
export async function processFollowUp({ id }: { id: string }): Promise<void> {
  const initial = await db.followUp.findUnique({ where: { id } })
  if (!initial || initial.status === 'sent') return
  // Network calls come first, so they stay outside the transaction.
  await searchCrmsIfNeeded(initial)
  const fresh = await refreshMeeting(initial)

  await db.$transaction(async (tx) => {
    const stored = await lockFollowUp(tx, initial)
    const meeting = await loadMeeting(tx, initial.meeting)
    if (!stored || !isFollowUpOpen(stored, meeting)) return
    const evaluation = await evaluateFollowUp(tx, stored, meeting)
    const { followUp, cause, rule } = evaluation
    if (cause || !meeting || !rule || +followUp.sendAt > Date.now())
      return saveFollowUp(tx, evaluation)
    if (!fresh) return saveFollowUp(tx, { ...evaluation, cause: 'calendar_check' })

    // The lock stops two meetings with one person from each sending a text on the same day.
    await takeLock(tx, `follow-up-to:${followUp.phone}`)
    const blocker = await findSendTimeBlocker(tx, followUp)
    if (blocker) return saveFollowUp(tx, { ...evaluation, cause: blocker })
    await queueFollowUpText(tx, followUp, meeting, rule)
  })
}

/** Repeats the checks just before sending, since the text may have waited in the queue. */
export const checkFollowUpWanted: SendCondition = (send) =>
  db.$transaction(async (tx) => {
    // A failed text may be resent, and the new message then belongs to the follow-up.
    const { originalId } = await tx.message.findUniqueOrThrow({ where: { id: send.id } })
    const ids = [send.id, originalId ?? send.id]
    const initial = await tx.followUp.findFirst({ where: { messageId: { in: ids } } })
    const stored = initial && (await lockFollowUp(tx, initial))
    if (!stored || !ids.includes(stored.messageId ?? '')) {
      return { drop: 'The follow-up was canceled.' }
    }

    const evaluation = await evaluateFollowUp(tx, stored, await loadMeeting(tx, stored.meeting))
    const { followUp } = evaluation
    const cause = evaluation.cause ?? (await findSendTimeBlocker(tx, followUp))
    if (!cause && +followUp.sendAt <= Date.now()) {
      await tx.followUp.update({ where: { id: stored.id }, data: { messageId: send.id } })
      return null
    }
    await saveFollowUp(tx, { ...evaluation, cause, followUp: { ...followUp, messageId: null } })
    return { drop: describeFollowUpCause(cause) ?? 'The meeting has moved.' }
  })

export const findLatestFollowUp = (tx: Tx, phone: string): Promise<FollowUp | null> =>
  tx.followUp.findFirst({
    where: { phone, status: 'sent', sendAt: { gt: fromNow(-REPLY_WINDOW) } },
    orderBy: { sendAt: 'desc' },
  })

/** Records a reply to the latest follow-up. Any reply stops the later steps. */
export const recordFollowUpReply: TextResponder = async (tx, { from: phone, consentChange }) => {
  const latest = await findLatestFollowUp(tx, phone)
  if (latest && !latest.repliedAt && consentChange !== 'opted_out') {
    await tx.followUp.update({ where: { id: latest.id }, data: { repliedAt: new Date() } })
  }
  await tx.followUp.updateMany({
    where: { phone, step: { gt: 0 }, status: 'scheduled' },
    data: { status: 'skipped', cause: 'replied' },
  })
  return null
}
