import type { FollowUpStatus } from '@prisma/client'

/**
 * A `waiting` follow-up will still be sent. A `fixable` one lacks something the agent can supply. A
 * `closed` one is final unless the meeting moves. An `unrelated` event is not a client meeting.
 */
type CauseKind = 'waiting' | 'canceled' | 'skipped' | 'fixable' | 'closed' | 'unrelated'

const CAUSES = {
  approval: ['waiting', 'Waiting for your approval.'],
  crm_lookup: ['waiting', 'Looking for their number in the CRM.'],
  calendar_check: ['waiting', 'Waiting until the calendar can be checked.'],

  meeting_canceled: ['canceled', 'The meeting was canceled.'],
  meeting_gone: ['canceled', 'The meeting is no longer in a connected calendar.'],
  not_attending: ['canceled', 'They are no longer attending.'],
  by_agent: ['canceled', 'You canceled it.'],
  agent_left: ['canceled', 'The agent has been deactivated.'],

  all_day: ['unrelated', 'It is an all-day event.'],
  nobody_invited: ['unrelated', 'Nobody else is invited.'],
  listed_twice: ['unrelated', 'The same meeting is in another of your calendars.'],
  colleagues_only: ['unrelated', 'Everyone invited is a colleague or a room.'],

  no_end: ['skipped', 'The event has no end time.'],
  unconfirmed: ['skipped', 'The meeting is not confirmed.'],
  agent_declined: ['skipped', 'You declined the meeting.'],
  all_declined: ['skipped', 'All guests from outside your company declined.'],
  crowd: ['skipped', 'It has more than 10 guests, too many for a personal text.'],
  no_show: ['skipped', 'They did not show up.'],
  declined_texts: ['skipped', 'They did not agree to texts on the form.'],
  later_stop: ['skipped', 'The follow-up is sent after the last stop of the tour.'],
  rules_off: ['skipped', 'Your follow-up rules are off.'],
  no_rule: ['skipped', 'Its title matches none of your rules.'],
  step_removed: ['skipped', 'The rule no longer has this step.'],
  past: ['skipped', 'It ended before the calendar was connected or the rule was turned on.'],
  opted_out: ['skipped', 'They opted out of texts.'],
  paused: ['skipped', 'Automatic texts to them are paused until you decide under Needs attention.'],
  suppressed: ['skipped', 'They are on the suppression list.'],

  no_contact: ['fixable', 'No contact has this email address.'],
  no_mobile: ['fixable', 'Their contact has no mobile number.'],
  no_consent: ['fixable', 'There is no record of their consent to texts.'],
  crm_down: ['fixable', 'The CRM could not be reached to find their number.'],

  in_touch: ['closed', 'You have been texting with them since the meeting.'],
  replied: ['closed', 'They replied, so the later steps stop.'],
  same_day: ['closed', 'They already had a follow-up that day.'],
  first_not_sent: ['closed', 'The previous text did not reach them.'],
  not_approved: ['closed', 'It was not approved in time.'],
  too_late: ['closed', 'An outage delayed it too long.'],
  not_sent: ['closed', 'The text was stopped just before sending.'],
} satisfies Record<string, [CauseKind, string]>

export type FollowUpCause = keyof typeof CAUSES

export const describeFollowUpCause = (cause: string | null): string | null =>
  cause && CAUSES[cause as FollowUpCause][1]

export const toCauseKind = (cause: string | null): CauseKind =>
  cause ? CAUSES[cause as FollowUpCause][0] : 'waiting'

export const listCausesOfKind = (kind: CauseKind): FollowUpCause[] =>
  (Object.keys(CAUSES) as FollowUpCause[]).filter((cause) => toCauseKind(cause) === kind)

export function toFollowUpStatus(cause: FollowUpCause | null): FollowUpStatus {
  const kind = toCauseKind(cause)
  if (kind === 'waiting') return 'scheduled'
  return kind === 'canceled' ? 'canceled' : 'skipped'
}
