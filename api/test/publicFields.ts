/** Anonymous visitors may call these root fields. The access test checks that no others are open. */
export const PUBLIC_FIELDS = [
  'redwood',

  // Accounts
  'acceptInvitation',
  'installation',
  'invitation',
  'requestPasswordReset',
  'resetPassword',

  // Showings
  'answerApprovalRequest',
  'approvalRequest',
  'availableSlots',
  'bookableProperty',
  'clientShowing',
  'moveMyShowing',
  'publicAgent',
  'publicProperties',

  // Sellers
  'feedbackForm',
  'giveFeedback',
  'sellerReport',
  'signIn',
  'signInForm',
]
