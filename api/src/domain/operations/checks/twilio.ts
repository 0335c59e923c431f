import { describePause, pauseOn, TEXTING_SETTINGS } from 'src/domain/messaging/senders/pauses'
import { allSenders, type Sender } from 'src/domain/messaging/senders/senders'
import { db } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'
import { twilioClient, type TwilioNumber } from 'src/providers/twilio/client'
import { E164, missingSettings } from 'src/providers/twilio/settings'
import { webhookUrl } from 'src/providers/twilio/webhooks'

import { type Check, failing, type Finding, gather, off, ok, probe, warning } from './check'

/** The part after # only configures Twilio's retries. */
const withoutRetries = (url: string): string => url.split('#')[0]

function checkWebhook(name: string, { smsUrl, smsMethod }: TwilioNumber): Finding {
  const isOurs = withoutRetries(smsUrl) === withoutRetries(webhookUrl('twilioInbound'))
  return isOurs && smsMethod === 'POST'
    ? ok(`${name}: Twilio accepts the credentials, and sends its incoming texts here.`)
    : warning(
        `${name}: Its incoming texts are not sent here by HTTP POST, so replies and STOPs arrive minutes late. Paste the address for incoming texts into Twilio.`
      )
}

async function checkNumber(name: string, sender: Sender): Promise<Finding> {
  const { account, phoneNumber = '', messagingServiceSid } = sender
  // A Messaging Service may override its numbers' webhooks, and short codes are listed elsewhere.
  if (messagingServiceSid || !E164.test(phoneNumber)) {
    return ok(`${name}: Twilio accepts the credentials. Its webhook cannot be checked from here.`)
  }
  const number = await (await twilioClient(account)).findNumber(phoneNumber)
  return number
    ? checkWebhook(name, number)
    : failing(`${name}: This number is not in the Twilio account.`)
}

function checkSender(sender: Sender): Promise<Finding[]> {
  const name = formatPhone(sender.address)
  return probe(name, async () => {
    const { status, isTrial } = await (await twilioClient(sender.account)).standing()
    if (status !== 'active') return failing(`${name}: The Twilio account is ${status}.`)
    const pause = await pauseOn(db, sender)
    return [
      pause
        ? failing(`${name} is paused: ${describePause(pause)}`)
        : await checkNumber(name, sender),
      ...(isTrial ? [warning(`${name}: A trial account texts only numbers it has verified.`)] : []),
    ]
  })
}

export const twilio: Check = {
  id: 'twilio',
  title: 'Texts (Twilio)',
  link: TEXTING_SETTINGS,
  async run() {
    const missing = missingSettings()
    const isPartlySetUp = missing.length < 3
    const advice = `Set ${missing.join(', ')} and restart.`
    return gather((await allSenders(db)).map(checkSender), (isPartlySetUp ? failing : off)(advice))
  },
  addresses: () => [
    {
      label: 'Incoming texts: the number’s “A message comes in”, by HTTP POST',
      url: webhookUrl('twilioInbound'),
    },
  ],
  advice: [
    'US carriers block texts from an ordinary ten-digit number until it is registered for A2P 10DLC (error 30034). In Twilio’s console, register the brokerage as a brand, then a campaign that describes these texts, and add the number to it. The form asks how people agree: give it the address of a booking page. Approval can take weeks, so start early.',
    'A toll-free number needs toll-free verification instead, and is blocked until Twilio approves it (error 30032).',
    'Porchlight cannot check either registration, but a test text shows whether one is missing. Delivery reports need no setup.',
  ],
}
