import {
  describeSenderPause,
  findSenderPause,
  listSenders,
  type Sender,
  TEXTING_SETTINGS_LINK,
} from 'src/domain/texting'
import { db } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'
import { createTwilioClient, type TwilioNumber } from 'src/providers/twilio/client'
import { E164_PATTERN, listMissingTwilioSettings } from 'src/providers/twilio/settings'
import { buildTwilioWebhookUrl } from 'src/providers/twilio/webhooks'

import {
  type Check,
  type CheckFinding,
  collectFindings,
  failing,
  off,
  ok,
  probeProvider,
  warning,
} from './runCheck'

/** The part after # only configures Twilio's retries. */
const withoutRetries = (url: string): string => url.split('#')[0]

function checkWebhook(name: string, { smsUrl, smsMethod }: TwilioNumber): CheckFinding {
  const isOurs = withoutRetries(smsUrl) === withoutRetries(buildTwilioWebhookUrl('twilioInbound'))
  return isOurs && smsMethod === 'POST'
    ? ok(`${name}: Twilio accepts the credentials, and sends its incoming texts here.`)
    : warning(
        `${name}: Its incoming texts are not sent here by HTTP POST, so replies and STOPs arrive minutes late. Paste the address for incoming texts into Twilio.`
      )
}

async function checkNumber(name: string, sender: Sender): Promise<CheckFinding> {
  const { account, phoneNumber = '', messagingServiceSid } = sender
  // A Messaging Service may override its numbers' webhooks, and short codes are listed elsewhere.
  if (messagingServiceSid || !E164_PATTERN.test(phoneNumber)) {
    return ok(`${name}: Twilio accepts the credentials. Its webhook cannot be checked from here.`)
  }
  const number = await (await createTwilioClient(account)).findNumber(phoneNumber)
  return number
    ? checkWebhook(name, number)
    : failing(`${name}: This number is not in the Twilio account.`)
}

function checkSender(sender: Sender): Promise<CheckFinding[]> {
  const name = formatPhone(sender.address)
  return probeProvider(name, async () => {
    const { status, isTrial } = await (
      await createTwilioClient(sender.account)
    ).fetchAccountStatus()
    if (status !== 'active') return failing(`${name}: The Twilio account is ${status}.`)
    const pause = await findSenderPause(db, sender)
    return [
      pause
        ? failing(`${name} is paused: ${describeSenderPause(pause)}`)
        : await checkNumber(name, sender),
      ...(isTrial ? [warning(`${name}: A trial account texts only numbers it has verified.`)] : []),
    ]
  })
}

export const twilioCheck: Check = {
  id: 'twilio',
  title: 'Texts (Twilio)',
  link: TEXTING_SETTINGS_LINK,
  async run() {
    const missing = listMissingTwilioSettings()
    const isPartlySetUp = missing.length < 3
    const advice = `Set ${missing.join(', ')} and restart.`
    return collectFindings(
      (await listSenders(db)).map(checkSender),
      (isPartlySetUp ? failing : off)(advice)
    )
  },
  addresses: () => [
    {
      label: 'Incoming texts: the number’s “A message comes in”, by HTTP POST',
      url: buildTwilioWebhookUrl('twilioInbound'),
    },
  ],
  advice: [
    'US carriers block texts from an ordinary ten-digit number until it is registered for A2P 10DLC (error 30034). In Twilio’s console, register the brokerage as a brand, then a campaign that describes these texts, and add the number to it. The form asks how people agree: give it the address of a booking page. Approval can take weeks, so start early.',
    'A toll-free number needs toll-free verification instead, and is blocked until Twilio approves it (error 30032).',
    'Porchlight cannot check either registration, but a test text shows whether one is missing. Delivery reports need no setup.',
  ],
}
