import { recordDeliveryStatus } from 'src/domain/texting/api'
import { createTwilioWebhook } from 'src/http/twilioWebhook'
import { withCorrelation } from 'src/lib/correlation'
import { logger } from 'src/lib/logger'

export const handler = createTwilioWebhook('twilioCallback', async (form, request) => {
  const id = request.queryStringParameters?.id
  const report = {
    id: typeof id === 'string' ? id : undefined,
    sid: form.required('MessageSid', 'SmsSid'),
    status: form.required('MessageStatus', 'SmsStatus'),
    errorCode: Number(/^\d{1,9}$/.exec(form.optional('ErrorCode') ?? '')) || null,
    from: form.optional('From'),
    accountSid: form.optional('AccountSid'),
  }
  const message = await recordDeliveryStatus(report)
  // A message that we did not send also gets a 2xx, because other programs may share the Twilio
  // account and a retry would not help.
  withCorrelation(message?.correlationId ?? undefined, () =>
    logger.info({ messageId: message?.id ?? null, status: report.status }, 'Status callback')
  )
  return { statusCode: 204, body: '' }
})
