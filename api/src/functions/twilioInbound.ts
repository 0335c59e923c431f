import { receiveText } from 'src/domain/messaging/inbound/receive'
import type { TwilioMedia } from 'src/providers/twilio/client'
import { twiml } from 'src/providers/twilio/webhooks'
import { type TwilioForm, twilioWebhook } from 'src/server/twilioWebhook'
import { wiring } from 'src/tasks/wiring'

const MAX_ATTACHMENTS = 10

const readAttachments = (form: TwilioForm): TwilioMedia[] =>
  Array.from({ length: MAX_ATTACHMENTS }, (_, index) => ({
    url: form.optional(`MediaUrl${index}`) ?? '',
    contentType: form.optional(`MediaContentType${index}`) ?? 'application/octet-stream',
  })).filter(({ url }) => url)

export const handler = twilioWebhook('twilioInbound', async (form) => {
  const inboundText = {
    sid: form.required('MessageSid', 'SmsSid'),
    accountSid: form.optional('AccountSid'),
    messagingServiceSid: form.optional('MessagingServiceSid'),
    from: form.required('From'),
    to: form.optional('To') ?? '',
    body: form.optional('Body') ?? '',
    optOutType: form.optional('OptOutType'),
    media: readAttachments(form),
  }
  const reply = await receiveText(inboundText, wiring.responders)
  return { statusCode: 200, headers: { 'content-type': 'text/xml' }, body: twiml(reply) }
})
