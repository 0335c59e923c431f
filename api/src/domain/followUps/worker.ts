import { accessChangedJob } from 'src/domain/accounts'
import { eventsChangedJob, syncAllCalendars } from 'src/domain/calendars'
import { type AreaWorker, onJob, onSchedule } from 'src/domain/outbox'
import { showingChangedJob } from 'src/domain/showings'
import { db } from 'src/lib/db'

import {
  advanceFollowUpJob,
  replanFollowUpsJob,
  reviewFollowUpsJob,
  runFollowUpsJob,
  visitorSignedInJob,
} from './jobs'
import { listAffectedShowingSubjects } from './meetings/showingMeeting'
import { toSignInSubject } from './meetings/signInMeeting'
import { planFollowUps } from './planFollowUps'
import {
  checkFollowUpWanted,
  FOLLOW_UP_WANTED,
  processFollowUp,
  recordFollowUpReply,
} from './processFollowUp'
import { planChangedEvents, replanAgentFollowUps, sweepFollowUps } from './sweepFollowUps'

export const followUpsWorker: AreaWorker = {
  handlers: [
    onJob(eventsChangedJob, planChangedEvents),
    onJob(showingChangedJob, async ({ showingId }) =>
      planFollowUps(await listAffectedShowingSubjects(db, showingId))
    ),
    onJob(visitorSignedInJob, ({ signInId }) => planFollowUps([toSignInSubject(signInId)])),
    onJob(replanFollowUpsJob, replanAgentFollowUps),
    onJob(accessChangedJob, replanAgentFollowUps),
    onJob(advanceFollowUpJob, processFollowUp),
    onJob(runFollowUpsJob, () => syncAllCalendars(db)),
    onJob(runFollowUpsJob, sweepFollowUps),
    onSchedule('*/5 * * * *', reviewFollowUpsJob, sweepFollowUps),
  ],
  conditions: { [FOLLOW_UP_WANTED]: checkFollowUpWanted },
}

export const followUpsResponders = [recordFollowUpReply]
