// Sends one personalized text to many contacts, with a preview before and progress after.
export { listSkippedRecipients, loadBulkProgress } from './bulkProgress'
export { loadBulkTextValues, MAX_BULK_RECIPIENTS, planBulkText } from './planBulkText'
export { previewBulkText } from './previewBulkText'
export { startBulkText, stopBulkSending, toBulkTextSubject } from './sendBulkText'
