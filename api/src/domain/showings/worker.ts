import { ownEventChangedJob, ownEventDeletedJob } from 'src/domain/calendars'
import { type AreaWorker, onJob } from 'src/domain/outbox'
import { propertyCorrectedJob } from 'src/domain/properties'
import { deliveryStatusJob } from 'src/domain/texting'

import { handleApprovalReply } from './approval/recordApprovalAnswer'
import { handleRequestDecision, reviewRequest } from './approval/reviewRequest'
import { requestReviewJob } from './approval/scheduleReview'
import {
  handleShowingEventDeleted,
  handleShowingEventMoved,
  restoreShowingEvent,
} from './changes/applyCalendarChanges'
import { applyPropertyCorrection } from './changes/applyPropertyCorrection'
import {
  cancelShowingForClient,
  flagCancelKeyword,
  handleShowingKeyword,
} from './notices/clientReplies'
import { checkShowingUnchanged, SHOWING_UNCHANGED } from './notices/notify'
import { accessNotesDueJob, sendAccessNotes } from './notices/reminders'
import { flagUnreachableClient } from './notices/unreachableClient'

export const showingsWorker: AreaWorker = {
  handlers: [
    onJob(requestReviewJob, reviewRequest),
    onJob(accessNotesDueJob, sendAccessNotes),
    onJob(ownEventChangedJob, handleShowingEventMoved),
    onJob(ownEventDeletedJob, handleShowingEventDeleted),
    onJob(propertyCorrectedJob, applyPropertyCorrection),
    onJob(deliveryStatusJob, flagUnreachableClient),
  ],
  conditions: { [SHOWING_UNCHANGED]: checkShowingUnchanged },
  attention: {
    showing_request: handleRequestDecision,
    showing_event: restoreShowingEvent,
    showing_cancel: cancelShowingForClient,
  },
}

export const showingsResponders = [handleApprovalReply, handleShowingKeyword, flagCancelKeyword]
