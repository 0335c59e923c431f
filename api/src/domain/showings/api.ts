export { answerApprovalLink } from './approval/recordApprovalAnswer'
export { describeRequestWait } from './approval/scheduleReview'
export { findFreeSlots, validateDateRange } from './availability/availability'
export { bookingFields, bookShowing, clientFields } from './booking/bookShowing'
export {
  type BookingPageData,
  isApprovalRequired,
  loadBookingPageData,
} from './booking/bookingPageData'
export { loadConsentText } from './booking/formConsent'
export { moveShowing } from './changes/moveShowing'
export {
  cancelOwnShowing,
  confirmOwnShowing,
  findAndCancelShowing,
  setOwnShowingOutcome,
} from './changes/showingActions'
export {
  buildBookingUrl,
  signManageToken,
  buildManageUrl,
  buildShowingIcsUrl,
  toShowingId,
} from './links'
export { renderShowingIcs } from './notices/ics'
export { formatAddressForClient, loadAgentPhone } from './notices/notify'
export {
  findShowing,
  INCLUDE_PROPERTY,
  isShowingChangeable,
  requireShowing,
  type ShowingWithProperty,
  whereManageToken,
  whereOwnShowing,
  whereUpcomingShowing,
} from './showing'
export { loadShowingTimeline } from './timeline'
export { bookTour } from './tours/bookTour'
export { planTour } from './tours/planTour'
