import { defineJob } from 'src/lib/queue'

export const textReceivedJob = defineJob<{ messageId: string }>(
  'textReceived',
  'Handling an incoming text'
)

/**
 * Runs for a status that needs more than storing: a failure, or the first proof that a text was
 * sent.
 */
export const deliveryStatusJob = defineJob<{ messageId: string }>(
  'textReported',
  'Handling a delivery status'
)

export const attachmentReceivedJob = defineJob<{ id: string }>(
  'attachmentReceived',
  'Fetching a photo from Twilio'
)

export const reconcileTextsJob = defineJob(
  'reconcileTexts',
  'Checking Twilio for missed texts and statuses',
  3
)
