import type { Tx } from 'src/lib/db'

import type { Meeting, MeetingSource } from '../meeting'

import { eventMeeting } from './event'
import { showingMeeting } from './showing'
import { signInMeeting } from './signIn'

const SOURCES: Record<string, MeetingSource> = {
  event: eventMeeting,
  showing: showingMeeting,
  signIn: signInMeeting,
}

export function loadMeeting(tx: Tx, subject: string): Promise<Meeting | null> {
  const [source, id] = subject.split(':')
  return SOURCES[source](tx, id)
}
