/** The root fields that anonymous visitors may call. The access test holds all others to a login. */
export const PUBLIC_FIELDS = [
  'redwood',

  // Accounts
  'acceptInvitation',
  'installation',
  'invitation',
  'requestPasswordReset',
  'resetPassword',

  // Scheduling
  'answerApprovalRequest',
  'approvalRequest',
  'availableSlots',
  'bookableProperty',
  'clientShowing',
  'moveMyShowing',
  'publicAgent',
  'publicProperties',

  // Selling
  'feedbackForm',
  'giveFeedback',
  'sellerReport',
  'signIn',
  'signInForm',
]
