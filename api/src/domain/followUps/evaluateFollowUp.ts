import type { FollowUp, FollowUpRule } from '@prisma/client'
import { DateTime } from 'luxon'

import { isDeactivated } from 'src/domain/accounts'
import { findTimeOutsideQuietHours } from 'src/domain/texting'
import type { Tx } from 'src/lib/db'
import { DAY, HOUR, MINUTE } from 'src/lib/time'

import { type FollowUpCause, toCauseKind } from './causes'
import type { Meeting } from './meetings/meeting'
import { findFollowUpRecipient, findRecipientBlocker } from './recipient'
import { findStepTemplate, listFollowUpRules, matchesTitle } from './rules'

/** A follow-up is skipped after this delay, because a late thank-you looks automated. */
export const MAX_FOLLOW_UP_DELAY = 6 * HOUR

/** A follow-up that is not approved within this time is skipped. */
export const MAX_APPROVAL_WAIT = 2 * DAY

/** Texts delayed by quiet hours are spread over this period, so none goes at exactly 9:00. */
const MORNING_SPREAD = 25 * MINUTE

async function loadAgentTimeZone(tx: Tx, agentId: string): Promise<string> {
  return (await tx.user.findUniqueOrThrow({ where: { id: agentId } })).timeZone
}

async function computeSendTime(tx: Tx, followUp: FollowUp, rule: FollowUpRule): Promise<Date> {
  const { meetingEndsAt, fixedAt, chance, phone, agentId } = followUp
  const minutes = rule.minMinutes + chance * (rule.maxMinutes - rule.minMinutes)
  const wanted = fixedAt ?? new Date(+meetingEndsAt + Math.round(minutes * MINUTE))
  if (followUp.forced) return wanted
  const allowed = await findTimeOutsideQuietHours(
    tx,
    phone ?? '',
    wanted,
    await loadAgentTimeZone(tx, agentId)
  )
  return allowed > wanted ? new Date(+allowed + Math.round(chance * MORNING_SPREAD)) : wanted
}

export interface FollowUpEvaluation {
  /** This is the updated row, except for its status and cause. */
  followUp: FollowUp
  cause: FollowUpCause | null
  rule?: FollowUpRule
}

/** Works out the recipient, the rule, the send time and any blocker that is known in advance. */
export async function evaluateFollowUp(
  tx: Tx,
  stored: FollowUp,
  meeting: Meeting | null
): Promise<FollowUpEvaluation> {
  if (!meeting) return { followUp: stored, cause: 'meeting_gone' }
  const moved = +meeting.endsAt !== +stored.meetingEndsAt && stored.step === 0
  const guest = meeting.guests.find(({ key }) => key === stored.person)
  let followUp: FollowUp = {
    ...stored,
    ...(moved && { fixedAt: null, forced: false, sendAt: meeting.endsAt }),
    ...(guest && (await findFollowUpRecipient(tx, meeting.agentId, guest))),
    meetingTitle: meeting.title,
    meetingEndsAt: meeting.endsAt,
  }
  if (meeting.blocker) return { followUp, cause: meeting.blocker }
  if (!guest) return { followUp, cause: 'not_attending' }
  if (await isDeactivated(tx, meeting.agentId)) return { followUp, cause: 'agent_left' }

  const enabled = (await listFollowUpRules(tx, meeting.agentId)).filter(
    ({ enabledAt }) => enabledAt
  )
  const rule = enabled.find((candidate) => matchesTitle(candidate, meeting.title))
  if (!rule) return { followUp, cause: enabled.length > 0 ? 'no_rule' : 'rules_off' }
  if (findStepTemplate(rule, followUp.step) === undefined)
    return { followUp, cause: 'step_removed' }
  followUp = { ...followUp, ruleId: rule.id, sendAt: await computeSendTime(tx, followUp, rule) }

  const watchedSince = Math.max(Number(rule.enabledAt), Number(meeting.calendar?.checkedSince ?? 0))
  if (+meeting.endsAt <= watchedSince && !followUp.fixedAt) return { followUp, cause: 'past' }
  const unapproved = !rule.automatic && !followUp.approved
  const cause = (await findRecipientBlocker(tx, followUp)) ?? (unapproved ? 'approval' : null)
  return { followUp, rule, cause: findExpiryCause(followUp, cause) ?? cause }
}

function findExpiryCause({ sendAt }: FollowUp, cause: FollowUpCause | null): FollowUpCause | null {
  const late = Date.now() - +sendAt
  if (cause === 'approval') return late >= MAX_APPROVAL_WAIT ? 'not_approved' : null
  if (late < MAX_FOLLOW_UP_DELAY || toCauseKind(cause) !== 'waiting') return null
  return cause === 'crm_lookup' ? 'crm_down' : 'too_late'
}

async function hasTextedSinceMeeting(tx: Tx, followUp: FollowUp): Promise<boolean> {
  const { phone, agentId, step, meetingEndsAt } = followUp
  const threads = await tx.thread.findMany({
    where: { phone: phone as string, ...(step === 0 && { OR: [{ agentId }, { agentId: null }] }) },
    select: { id: true },
  })
  const texts = await tx.message.count({
    where: {
      threadId: { in: threads.map(({ id }) => id) },
      purpose: { in: ['inbound', 'manual'] },
      at: { gte: meetingEndsAt },
    },
  })
  return texts > 0
}

async function wasPreviousStepSent(tx: Tx, { meeting, person, step }: FollowUp): Promise<boolean> {
  const earlier = await tx.followUp.findUnique({
    where: { meeting_person_step: { meeting, person, step: step - 1 } },
  })
  const where = { id: earlier?.messageId ?? '', sid: { not: null }, setback: null }
  return (await tx.message.count({ where })) > 0
}

async function hadFollowUpToday(tx: Tx, { id, phone, agentId }: FollowUp): Promise<boolean> {
  const midnight = DateTime.now()
    .setZone(await loadAgentTimeZone(tx, agentId))
    .startOf('day')
  const others = await tx.followUp.count({
    where: { phone, id: { not: id }, status: 'sent', sendAt: { gte: midnight.toJSDate() } },
  })
  return others > 0
}

/** Runs the checks that only make sense at send time. An agent's "send now" skips them. */
export async function findSendTimeBlocker(
  tx: Tx,
  followUp: FollowUp
): Promise<FollowUpCause | null> {
  if (followUp.forced) return null
  if (await hasTextedSinceMeeting(tx, followUp)) return followUp.step === 0 ? 'in_touch' : 'replied'
  if (followUp.step > 0 && !(await wasPreviousStepSent(tx, followUp))) return 'first_not_sent'
  return (await hadFollowUpToday(tx, followUp)) ? 'same_day' : null
}
