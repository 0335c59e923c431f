import type { FollowUp } from '@prisma/client'

import { getSendRetryDelay } from 'src/domain/outbox'
import { db, takeLock, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { DAY, MINUTE } from 'src/lib/time'

import { type FollowUpCause, toCauseKind, toFollowUpStatus } from './causes'
import {
  evaluateFollowUp,
  type FollowUpEvaluation,
  MAX_APPROVAL_WAIT,
  MAX_FOLLOW_UP_DELAY,
} from './evaluateFollowUp'
import { advanceFollowUpJob } from './jobs'
import { loadMeeting } from './meetings/loadMeeting'
import type { Meeting } from './meetings/meeting'

/** Only meetings within this period are planned, so a weekly one does not add a year of rows. */
export const PLAN_AHEAD = 62 * DAY

/** Recent meetings are listed too, with the reason why they got no text. */
export const PLAN_BEHIND = 2 * DAY

export const lockMeeting = (tx: Tx, subject: string): Promise<void> =>
  takeLock(tx, `follow-up:${subject}`)

/** Returns when to process the follow-up again, or null for never. */
function computeNextRunTime(
  { sendAt, crmFailures }: FollowUp,
  cause: FollowUpCause | null
): number | null {
  const now = Date.now()
  const untilExpiry = (wait: number): number => Math.min(now + wait, +sendAt + MAX_FOLLOW_UP_DELAY)
  if (cause === 'crm_lookup')
    return untilExpiry(crmFailures > 0 ? getSendRetryDelay(crmFailures) : 0)
  if (cause === 'calendar_check') return untilExpiry(Math.min(now - +sendAt + 2000, 15 * MINUTE))
  if (cause === 'approval') return +sendAt + MAX_APPROVAL_WAIT
  // A skipped follow-up is checked again at its send time, since the blocker may be gone.
  return cause === null || (toFollowUpStatus(cause) === 'skipped' && +sendAt > now) ? +sendAt : null
}

export async function saveFollowUp(
  tx: Tx,
  { followUp, cause, rule }: FollowUpEvaluation
): Promise<FollowUp> {
  const { id } = followUp
  const at = rule ? computeNextRunTime(followUp, cause) : null
  if (at !== null) {
    await enqueue(tx, advanceFollowUpJob, { id }, { runAt: new Date(at), key: `follow-up:${id}` })
  }
  return tx.followUp.update({
    where: { id },
    data: { ...followUp, cause, status: toFollowUpStatus(cause) },
  })
}

/**
 * Returns false once the follow-up is sent or finally decided. Moving the meeting reopens one that
 * was closed or had expired.
 */
export function isFollowUpOpen(followUp: FollowUp, meeting: Meeting | null): boolean {
  if (followUp.status === 'sent' || followUp.cause === 'by_agent') return false
  const moved = meeting && followUp.step === 0 && +meeting.endsAt !== +followUp.meetingEndsAt
  if (moved) return true
  const longPast =
    Date.now() - +followUp.sendAt > MAX_FOLLOW_UP_DELAY && followUp.status !== 'scheduled'
  return toCauseKind(followUp.cause) !== 'closed' && !longPast
}

async function createMissingFollowUps(tx: Tx, meeting: Meeting): Promise<void> {
  const { subject, agentId, endsAt, guests, blocker } = meeting
  const fromNow = +endsAt - Date.now()
  if (fromNow > PLAN_AHEAD || fromNow < -PLAN_BEHIND || blocker === 'meeting_canceled') return

  // A meeting with nobody to text gets one row with an empty `person`.
  const people = guests.map(({ key }) => key)
  if (people.length > 0) await tx.followUp.deleteMany({ where: { meeting: subject, person: '' } })
  else if (!(await tx.followUp.count({ where: { meeting: subject } }))) people.push('')

  await tx.followUp.createMany({
    data: people.map((person) => ({
      agentId,
      meeting: subject,
      person,
      meetingEndsAt: endsAt,
      sendAt: endsAt,
      status: 'scheduled',
      chance: Math.random(),
    })),
    skipDuplicates: true,
  })
}

/** Creates or updates the follow-ups of these meetings. It is safe to repeat. */
export async function planFollowUps(subjects: string[]): Promise<void> {
  for (const subject of new Set(subjects)) {
    await db.$transaction(async (tx) => {
      await lockMeeting(tx, subject)
      const meeting = await loadMeeting(tx, subject)
      if (meeting) await createMissingFollowUps(tx, meeting)
      for (const followUp of await tx.followUp.findMany({ where: { meeting: subject } })) {
        if (isFollowUpOpen(followUp, meeting))
          await saveFollowUp(tx, await evaluateFollowUp(tx, followUp, meeting))
      }
    })
  }
}
