import type { FollowUp } from '@prisma/client'

import { backoff } from 'src/domain/outbox/transitions'
import { db, lock, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { DAY, MINUTE } from 'src/lib/time'

import { APPROVAL_TIME, type Assessment, assess, MAX_DELAY } from './assess'
import { advanceFollowUp } from './jobs'
import type { Meeting } from './meeting'
import { type Cause, kindOf, statusFor } from './reasons'
import { loadMeeting } from './sources'

/** Only meetings within this period are planned, so a weekly one does not add a year of rows. */
export const PLAN_AHEAD = 62 * DAY

/** Recent meetings are listed too, with the reason why they got no text. */
export const PLAN_BEHIND = 2 * DAY

export const lockMeeting = (tx: Tx, subject: string): Promise<void> =>
  lock(tx, `follow-up:${subject}`)

/** Returns when to process the follow-up again, or null for never. */
function nextLook({ sendAt, crmFailures }: FollowUp, cause: Cause | null): number | null {
  const now = Date.now()
  const untilExpiry = (wait: number): number => Math.min(now + wait, +sendAt + MAX_DELAY)
  if (cause === 'crm_lookup') return untilExpiry(crmFailures > 0 ? backoff(crmFailures) : 0)
  if (cause === 'calendar_check') return untilExpiry(Math.min(now - +sendAt + 2000, 15 * MINUTE))
  if (cause === 'approval') return +sendAt + APPROVAL_TIME
  // A skipped follow-up is checked again at its send time, since the blocker may be gone.
  return cause === null || (statusFor(cause) === 'skipped' && +sendAt > now) ? +sendAt : null
}

export async function store(tx: Tx, { followUp, cause, rule }: Assessment): Promise<FollowUp> {
  const { id } = followUp
  const at = rule ? nextLook(followUp, cause) : null
  if (at !== null) {
    await enqueue(tx, advanceFollowUp, { id }, { runAt: new Date(at), key: `follow-up:${id}` })
  }
  return tx.followUp.update({
    where: { id },
    data: { ...followUp, cause, status: statusFor(cause) },
  })
}

/**
 * Returns false once the follow-up is sent or finally decided. Moving the meeting reopens one that
 * was closed or had expired.
 */
export function isOpen(followUp: FollowUp, meeting: Meeting | null): boolean {
  if (followUp.status === 'sent' || followUp.cause === 'by_agent') return false
  const moved = meeting && followUp.step === 0 && +meeting.endsAt !== +followUp.meetingEndsAt
  if (moved) return true
  const longPast = Date.now() - +followUp.sendAt > MAX_DELAY && followUp.status !== 'scheduled'
  return kindOf(followUp.cause) !== 'closed' && !longPast
}

async function addMissingRows(tx: Tx, meeting: Meeting): Promise<void> {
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
export async function planMeetings(subjects: string[]): Promise<void> {
  for (const subject of new Set(subjects)) {
    await db.$transaction(async (tx) => {
      await lockMeeting(tx, subject)
      const meeting = await loadMeeting(tx, subject)
      if (meeting) await addMissingRows(tx, meeting)
      for (const followUp of await tx.followUp.findMany({ where: { meeting: subject } })) {
        if (isOpen(followUp, meeting)) await store(tx, await assess(tx, followUp, meeting))
      }
    })
  }
}
