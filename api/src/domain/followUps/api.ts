export {
  approveFollowUp,
  cancelFollowUp,
  editFollowUp,
  fixFollowUp,
  sendFollowUpNow,
} from './actions'
export { describeFollowUpCause, listCausesOfKind, toCauseKind } from './causes'
export { isFreeEmailDomain, loadCompany, saveCompanyDomains } from './colleagues'
export { CRMS, findInCrm, findTextablePhone, listConnectedCrms } from './crm'
export { queueFollowUpRun } from './jobs'
export { loadMeeting } from './meetings/loadMeeting'
export { FOLLOW_UP_SAMPLE_VALUES, renderFollowUpText } from './renderFollowUpText'
export {
  DEFAULT_FOLLOW_UP_RULE,
  deleteOwnFollowUpRule,
  findStepTemplate,
  listFollowUpRules,
  saveOwnFollowUpRule,
} from './rules'
export { loadFollowUpStats } from './stats'
