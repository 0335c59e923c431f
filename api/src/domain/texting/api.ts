export { receiveText } from './inbound/receiveText'
export {
  countUnreadThreads,
  findThread,
  listThreadMessages,
  listThreads,
  requireThread,
} from './inbox/findThreads'
export { deleteOwnSavedReply, listSavedReplies, upsertSavedReply } from './inbox/savedReplies'
export {
  claimSharedThread,
  clearThreadUnread,
  findOrStartThread,
  resolveThreadPause,
  sendThreadReply,
} from './inbox/threadActions'
export {
  buildMediaPath,
  isValidMediaLink,
  listMessageMedia,
  type MediaLink,
} from './media/mediaLinks'
export { MAX_PHOTO_UPLOAD_BYTES, savePhotoUpload, TEXT_PHOTO_TYPE } from './media/textPhotos'
export { loadMessagePerson, type MessagePerson } from './messagePerson'
export { submitManualText } from './outbound/manualText'
export { getSegmentsPerSecond } from './outbound/sendRateLimit'
export { assignSender, unassignSender } from './senders/assignSender'
export { describeSenderPause, findSenderPause, resumePausedSender } from './senders/senderPauses'
export { findSender, findTwilioAccount, listSenders, type Sender } from './senders/senders'
export { loadDeliveryReport } from './stats/loadDeliveryReport'
export { unflagNumber } from './status/flaggedNumbers'
export { loadMessageHistory } from './status/messageHistory'
export { describeMessageError, findMessage, listMessages } from './status/messages'
export { recordDeliveryStatus } from './status/recordDeliveryStatus'
export {
  loadTextingPolicy,
  MICROS_PER_DOLLAR,
  saveTextingPolicy,
  toPolicyInDollars,
} from './textingPolicy'
