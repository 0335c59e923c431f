import { receiveText } from 'src/domain/texting/api'
import { createTwilioWebhook, type TwilioForm } from 'src/http/twilioWebhook'
import type { TwilioMedia } from 'src/providers/twilio/client'
import { buildTwiml } from 'src/providers/twilio/webhooks'
import { responders } from 'src/worker/registry'

const MAX_ATTACHMENTS = 10

const readAttachments = (form: TwilioForm): TwilioMedia[] =>
  Array.from({ length: MAX_ATTACHMENTS }, (_, index) => ({
    url: form.optional(`MediaUrl${index}`) ?? '',
    contentType: form.optional(`MediaContentType${index}`) ?? 'application/octet-stream',
  })).filter(({ url }) => url)

export const handler = createTwilioWebhook('twilioInbound', async (form) => {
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
  const reply = await receiveText(inboundText, responders)
  return { statusCode: 200, headers: { 'content-type': 'text/xml' }, body: buildTwiml(reply) }
})
