import { ownEventChanged, ownEventDeleted } from 'src/domain/calendars/events'
import { textReported } from 'src/domain/messaging/events'
import { answerByText } from 'src/domain/scheduling/approval'
import { propertyCorrected, rewriteShowings } from 'src/domain/scheduling/corrections'
import {
  followDeletedEvent,
  followMovedEvent,
  restoreEvent,
} from 'src/domain/scheduling/followCalendar'
import { SHOWING_UNCHANGED, showingUnchanged } from 'src/domain/scheduling/notify'
import { accessNotesDue, sendAccessNotes } from 'src/domain/scheduling/reminders'
import { answerKeyword, cancelAsMeant, warnAboutCancel } from 'src/domain/scheduling/replies'
import { decideRequest, reviewRequest } from 'src/domain/scheduling/requests'
import { requestReview } from 'src/domain/scheduling/requestTimes'
import { noticeUntold } from 'src/domain/scheduling/untold'

import { type Area, on } from './area'

export const scheduling: Area = {
  handlers: [
    on(requestReview, reviewRequest),
    on(accessNotesDue, sendAccessNotes),
    on(ownEventChanged, followMovedEvent),
    on(ownEventDeleted, followDeletedEvent),
    on(propertyCorrected, rewriteShowings),
    on(textReported, noticeUntold),
  ],
  conditions: { [SHOWING_UNCHANGED]: showingUnchanged },
  responders: [answerByText, answerKeyword, warnAboutCancel],
  attention: {
    showing_request: decideRequest,
    showing_event: restoreEvent,
    showing_cancel: cancelAsMeant,
  },
}
