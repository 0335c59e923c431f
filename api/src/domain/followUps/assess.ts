import type { FollowUp, FollowUpRule } from '@prisma/client'
import { DateTime } from 'luxon'

import { hasLeft } from 'src/domain/accounts/team'
import { outsideQuietHours } from 'src/domain/messaging/quietHours'
import type { Tx } from 'src/lib/db'
import { DAY, HOUR, MINUTE } from 'src/lib/time'

import type { Meeting } from './meeting'
import { type Cause, kindOf } from './reasons'
import { findRecipient, objectionToRecipient } from './recipient'
import { matches, rulesOf, wordingOf } from './rules'

/** A follow-up is skipped after this delay, because a late thank-you looks automated. */
export const MAX_DELAY = 6 * HOUR

/** A follow-up that is not approved within this time is skipped. */
export const APPROVAL_TIME = 2 * DAY

/** Texts delayed by quiet hours are spread over this period, so none goes at exactly 9:00. */
const MORNING_SPREAD = 25 * MINUTE

async function zoneOf(tx: Tx, agentId: string): Promise<string> {
  return (await tx.user.findUniqueOrThrow({ where: { id: agentId } })).timeZone
}

async function sendTime(tx: Tx, followUp: FollowUp, rule: FollowUpRule): Promise<Date> {
  const { meetingEndsAt, fixedAt, chance, phone, agentId } = followUp
  const minutes = rule.minMinutes + chance * (rule.maxMinutes - rule.minMinutes)
  const wanted = fixedAt ?? new Date(+meetingEndsAt + Math.round(minutes * MINUTE))
  if (followUp.forced) return wanted
  const allowed = await outsideQuietHours(tx, phone ?? '', wanted, await zoneOf(tx, agentId))
  return allowed > wanted ? new Date(+allowed + Math.round(chance * MORNING_SPREAD)) : wanted
}

export interface Assessment {
  /** This is the updated row, except for its status and cause. */
  followUp: FollowUp
  cause: Cause | null
  rule?: FollowUpRule
}

/** Works out the recipient, the rule, the send time and any blocker that is known in advance. */
export async function assess(
  tx: Tx,
  stored: FollowUp,
  meeting: Meeting | null
): Promise<Assessment> {
  if (!meeting) return { followUp: stored, cause: 'meeting_gone' }
  const moved = +meeting.endsAt !== +stored.meetingEndsAt && stored.step === 0
  const guest = meeting.guests.find(({ key }) => key === stored.person)
  let followUp: FollowUp = {
    ...stored,
    ...(moved && { fixedAt: null, forced: false, sendAt: meeting.endsAt }),
    ...(guest && (await findRecipient(tx, meeting.agentId, guest))),
    meetingTitle: meeting.title,
    meetingEndsAt: meeting.endsAt,
  }
  if (meeting.blocker) return { followUp, cause: meeting.blocker }
  if (!guest) return { followUp, cause: 'not_attending' }
  if (await hasLeft(tx, meeting.agentId)) return { followUp, cause: 'agent_left' }

  const enabled = (await rulesOf(tx, meeting.agentId)).filter(({ enabledAt }) => enabledAt)
  const rule = enabled.find((candidate) => matches(candidate, meeting.title))
  if (!rule) return { followUp, cause: enabled.length > 0 ? 'no_rule' : 'rules_off' }
  if (wordingOf(rule, followUp.step) === undefined) return { followUp, cause: 'step_removed' }
  followUp = { ...followUp, ruleId: rule.id, sendAt: await sendTime(tx, followUp, rule) }

  const watchedSince = Math.max(Number(rule.enabledAt), Number(meeting.calendar?.checkedSince ?? 0))
  if (+meeting.endsAt <= watchedSince && !followUp.fixedAt) return { followUp, cause: 'past' }
  const unapproved = !rule.automatic && !followUp.approved
  const cause = (await objectionToRecipient(tx, followUp)) ?? (unapproved ? 'approval' : null)
  return { followUp, rule, cause: lapsed(followUp, cause) ?? cause }
}

function lapsed({ sendAt }: FollowUp, cause: Cause | null): Cause | null {
  const late = Date.now() - +sendAt
  if (cause === 'approval') return late >= APPROVAL_TIME ? 'not_approved' : null
  if (late < MAX_DELAY || kindOf(cause) !== 'waiting') return null
  return cause === 'crm_lookup' ? 'crm_down' : 'too_late'
}

async function hasBeenInTouch(tx: Tx, followUp: FollowUp): Promise<boolean> {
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

async function earlierStepArrived(tx: Tx, { meeting, person, step }: FollowUp): Promise<boolean> {
  const earlier = await tx.followUp.findUnique({
    where: { meeting_person_step: { meeting, person, step: step - 1 } },
  })
  const where = { id: earlier?.messageId ?? '', sid: { not: null }, setback: null }
  return (await tx.message.count({ where })) > 0
}

async function hadOneToday(tx: Tx, { id, phone, agentId }: FollowUp): Promise<boolean> {
  const midnight = DateTime.now()
    .setZone(await zoneOf(tx, agentId))
    .startOf('day')
  const others = await tx.followUp.count({
    where: { phone, id: { not: id }, status: 'sent', sendAt: { gte: midnight.toJSDate() } },
  })
  return others > 0
}

/** Runs the checks that only make sense at send time. An agent's "send now" skips them. */
export async function lastObjection(tx: Tx, followUp: FollowUp): Promise<Cause | null> {
  if (followUp.forced) return null
  if (await hasBeenInTouch(tx, followUp)) return followUp.step === 0 ? 'in_touch' : 'replied'
  if (followUp.step > 0 && !(await earlierStepArrived(tx, followUp))) return 'first_not_sent'
  return (await hadOneToday(tx, followUp)) ? 'same_day' : null
}
