export { addApiKey, API_KEY_PREFIX, findApiKeyOwner, markApiKeyRevoked } from './apiKeys'
export { loadBrokerageName, setBrokerageName } from './brokerage'
export { bindDatabase } from './installation'
export {
  deleteInvitation,
  findInvitation,
  inviteUser,
  issueFirstAdminLink,
  redeemInvitation,
} from './invitations'
export { withLoginRateLimit } from './loginRateLimit'
export { changePassword, issueResetLink, requestPasswordReset, resetPassword } from './passwords'
export { changeLoginEmail, saveProfile } from './profile'
export { SANDBOX_LOGIN } from './sandboxLogin'
export { endSession, findSessionOwner, SESSION_LIFETIME, startSession } from './sessions'
