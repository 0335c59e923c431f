export {
  type ConsentRecord,
  describeConsentChange,
  describeConsentSource,
  listConsentHistory,
} from './consentHistory'
export { type ConsentState, loadConsentState } from './consentState'
export { createSuppression, deleteSuppression } from './suppressions'
export { findTextBlock } from './textBlocks'
