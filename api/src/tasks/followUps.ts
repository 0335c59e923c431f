import { accessChanged } from 'src/domain/accounts/team'
import { eventsChanged } from 'src/domain/calendars/events'
import { syncAllCalendars } from 'src/domain/calendars/polling'
import {
  advanceFollowUp,
  replanFollowUps,
  reviewFollowUps,
  runFollowUps,
} from 'src/domain/followUps/jobs'
import { planMeetings } from 'src/domain/followUps/plan'
import { planChangedEvents, replan, review } from 'src/domain/followUps/review'
import { advance, FOLLOW_UP_WANTED, followUpWanted, noteReply } from 'src/domain/followUps/send'
import { showingsAffectedBy } from 'src/domain/followUps/sources/showing'
import { signInSubject } from 'src/domain/followUps/sources/signIn'
import { showingChanged } from 'src/domain/scheduling/showing'
import { visitorSignedIn } from 'src/domain/selling/openHouses'
import { db } from 'src/lib/db'

import { type Area, every, on } from './area'

export const followUps: Area = {
  handlers: [
    on(eventsChanged, planChangedEvents),
    on(showingChanged, async ({ showingId }) =>
      planMeetings(await showingsAffectedBy(db, showingId))
    ),
    on(visitorSignedIn, ({ signInId }) => planMeetings([signInSubject(signInId)])),
    on(replanFollowUps, replan),
    on(accessChanged, replan),
    on(advanceFollowUp, advance),
    on(runFollowUps, () => syncAllCalendars(db)),
    on(runFollowUps, review),
    every('*/5 * * * *', reviewFollowUps, review),
  ],
  conditions: { [FOLLOW_UP_WANTED]: followUpWanted },
  responders: [noteReply],
}
