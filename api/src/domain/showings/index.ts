// Finds free times, and books, approves, moves and cancels showings and tours. Every change
// notifies the people involved and updates the agent's calendar.
export { clientFields } from './booking/bookShowing'
export { recordFormConsent } from './booking/formConsent'
export { limitFormAttempts, limitFormSubmissions } from './booking/rateLimits'
export { cancelShowing } from './changes/cancelShowing'
export { queueShowingEffects } from './changes/queueShowingEffects'
export {
  buildBookingUrl,
  FEEDBACK_TOKEN_PURPOSE,
  buildFeedbackUrl,
  signManageToken,
  toShowingId,
  toShowingSubject,
} from './links'
export { formatAddressForClient } from './notices/notify'
export { sanitizeName } from './notices/sanitizeName'
export {
  findShowing,
  INCLUDE_PROPERTY,
  isShowingChangeable,
  lockShowing,
  OPEN_SHOWING_STATUSES,
  showingChangedJob,
  type ShowingWithProperty,
  updateShowing,
  whereCompletedShowing,
  whereUpcomingShowing,
} from './showing'
