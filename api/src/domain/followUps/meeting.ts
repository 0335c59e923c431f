import type { Tx } from 'src/lib/db'

import type { Cause } from './reasons'

export interface Guest {
  /** Tells the guests of one meeting apart. */
  key: string
  name: string | null
  email: string | null
  /** When the meeting itself knows it. */
  contact?: { id: string | null; phone: string }
}

/** Anything that can be followed up, whichever area it comes from. */
export interface Meeting {
  subject: string
  agentId: string
  title: string | null
  address: string | null
  endsAt: Date
  guests: Guest[]
  objection: Cause | null
  /** Set for a calendar's event, whose copy may be out of date. */
  calendar?: { id: string; checkedSince: Date | null }
  /** Where a showing's visitor can say what they thought. */
  feedbackLink?: string
}

/** Null when it no longer exists, or is followed up under another name. */
export type MeetingSource = (tx: Tx, id: string) => Promise<Meeting | null>
