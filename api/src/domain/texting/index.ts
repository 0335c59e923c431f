// Sends and receives texts through Twilio and tracks their delivery. It also holds the inbox, the
// sending numbers, photos and delivery statistics.
export type { TextResponder } from './inbound/responder'
export { deliveryStatusJob } from './jobs'
export { isInStatusGroup, type MessageStatusGroup } from './messageStatuses'
export { queueManualText } from './outbound/manualText'
export { getSegmentsPerSecond } from './outbound/sendRateLimit'
export { cancelTexts, type NewText, queueText, replaceQueuedTextBodies } from './outbound/textQueue'
export { describeSenderPause, findSenderPause, TEXTING_SETTINGS_LINK } from './senders/senderPauses'
export { listSenders, type Sender } from './senders/senders'
export { updateDeliveryTotals } from './stats/deliveryTotals'
export { loadMonthlySpend } from './stats/monthlyBudget'
export { findOriginalSend } from './status/fallbackKeys'
export {
  findTimeOutsideQuietHours,
  getTextPrice,
  loadTextingPolicy,
  MICROS_PER_DOLLAR,
} from './textingPolicy'
