import type { Tx } from 'src/lib/db'

import type { FollowUpCause } from '../causes'

export interface Guest {
  /** The key is unique among the guests of one meeting. */
  key: string
  name: string | null
  email: string | null
  /** This is set if the meeting already has the guest's number, as a showing does. */
  contact?: { id: string | null; phone: string }
}

/** A meeting is anything that gets a follow-up: a calendar event, a showing or a sign-in. */
export interface Meeting {
  subject: string
  agentId: string
  title: string | null
  address: string | null
  endsAt: Date
  guests: Guest[]
  /** This is the reason why no guest of the meeting gets a follow-up, if there is one. */
  blocker: FollowUpCause | null
  /** This is set for a calendar event, whose cached copy may be out of date. */
  calendar?: { id: string; checkedSince: Date | null }
  /** A showing's visitor can leave feedback at this link. */
  feedbackLink?: string
}

/** Returns null if the meeting no longer exists or is followed up under another subject. */
export type MeetingLoader = (tx: Tx, id: string) => Promise<Meeting | null>
