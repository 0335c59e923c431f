// Plans and sends a text after each meeting, showing or open-house visit, following the agent's
// rules. It looks up missing phone numbers in a CRM.
export { describeFollowUpCause } from './causes'
export { findInCrm, listConnectedCrms } from './crm'
export { visitorSignedInJob } from './jobs'
export { findLatestFollowUp } from './processFollowUp'
