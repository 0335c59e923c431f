import type { Tx } from 'src/lib/db'

import { loadEventMeeting } from './eventMeeting'
import type { Meeting, MeetingLoader } from './meeting'
import { loadShowingMeeting } from './showingMeeting'
import { loadSignInMeeting } from './signInMeeting'

const LOADERS: Record<string, MeetingLoader> = {
  event: loadEventMeeting,
  showing: loadShowingMeeting,
  signIn: loadSignInMeeting,
}

export function loadMeeting(tx: Tx, subject: string): Promise<Meeting | null> {
  const [source, id] = subject.split(':')
  return LOADERS[source](tx, id)
}
