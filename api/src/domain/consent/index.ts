// Decides who may be texted and when. It holds each phone's consent and its history, the
// suppression list, and the rules for quiet hours.
export {
  describeConsentChange,
  describeConsentSource,
  listConsentHistory,
  redactConsentEvidence,
} from './consentHistory'
export {
  changeConsent,
  type ConsentState,
  findPhoneStanding,
  grantConsent,
  loadConsentState,
  toConsentKey,
  toConsentState,
} from './consentState'
export { findPhoneTimeZones, skipQuietHours } from './quietHours'
export { isSuppressed } from './suppressions'
export {
  findTextBlock,
  findTextBlocks,
  isTextBlockKind,
  type OutboundPurpose,
  type TextBlockKind,
} from './textBlocks'
