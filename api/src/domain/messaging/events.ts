import { defineJob } from 'src/lib/queue'

export const textReceived = defineJob<{ messageId: string }>(
  'textReceived',
  'Handling an incoming text'
)

/** A report from Twilio that needs more than storing: a failure, or the first sign of life. */
export const textReported = defineJob<{ messageId: string }>(
  'textReported',
  'Acting on a delivery report'
)

export const attachmentReceived = defineJob<{ id: string }>(
  'attachmentReceived',
  'Fetching a photo from Twilio'
)

export const reconcileTexts = defineJob('reconcileTexts', 'Comparing texts with Twilio', 3)
