import { defineJob } from 'src/lib/queue'

export const textReceived = defineJob<{ messageId: string }>(
  'textReceived',
  'Handling an incoming text'
)

/**
 * Runs for a status that needs more than storing: a failure, or the first proof that a text was
 * sent.
 */
export const textReported = defineJob<{ messageId: string }>(
  'textReported',
  'Handling a delivery status'
)

export const attachmentReceived = defineJob<{ id: string }>(
  'attachmentReceived',
  'Fetching a photo from Twilio'
)

export const reconcileTexts = defineJob(
  'reconcileTexts',
  'Checking Twilio for missed texts and statuses',
  3
)
