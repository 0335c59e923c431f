import type { Message } from '@prisma/client'

import type { Channel, Performed } from 'src/domain/outbox/channel'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { SECOND } from 'src/lib/time'
import { type OutgoingText, twilioClient, type TwilioMessage } from 'src/providers/twilio/client'
import { errorMeans } from 'src/providers/twilio/errorCodes'
import { statusCallbackUrl } from 'src/providers/twilio/webhooks'

import { recordReportIn } from '../delivery/reports'
import { photoLinks } from '../media/links'
import { linkToMessage, partyOf } from '../party'
import { TEXT_CHANNEL } from '../queue'
import { type Sender, senderFor } from '../senders/senders'

import { objectionTo } from './gate'
import { lookUpAtTwilio } from './lookUp'
import { mirrorSend } from './mirror'

const LONGEST_VALIDITY_SECONDS = 36_000

/** A callback has already stored the result, so there is nothing to record. */
const ALREADY_REPORTED: Performed = { record: async () => undefined }

const accepted = (id: string, { account }: Sender, found: TwilioMessage, at?: Date): Performed => ({
  record: (tx) => recordReportIn(tx, { ...found, id, at, accountSid: account.accountSid }),
})

async function outgoing(message: Message, sender: Sender): Promise<OutgoingText> {
  const { id, to, expiresAt, photoCount } = message
  const secondsLeft = expiresAt && Math.max(1, Math.ceil((+expiresAt - Date.now()) / SECOND))
  return {
    to,
    from: sender.phoneNumber,
    messagingServiceSid: sender.messagingServiceSid,
    body: decrypt(message.body) || undefined,
    mediaUrl: photoCount > 0 ? await photoLinks(db, id, 'twilio') : undefined,
    statusCallback: statusCallbackUrl(id),
    validityPeriod: secondsLeft ? Math.min(secondsLeft, LONGEST_VALIDITY_SECONDS) : undefined,
  }
}

export const textChannel: Channel = {
  name: TEXT_CHANNEL,

  async prepare(send) {
    const message = await db.message.findUniqueOrThrow({ where: { id: send.id } })
    if (message.sid) return { call: async () => ALREADY_REPORTED }
    const sender = await senderFor(db, message.agentId)
    // The SDK loads slowly the first time, and nothing slow may come between the checks and the
    // call.
    const ready = sender && {
      client: await twilioClient(sender.account),
      text: await outgoing(message, sender),
    }
    const blocker = await objectionTo(send, message, sender)
    if (blocker) return blocker
    const { client, text } = ready as NonNullable<typeof ready>
    // The time is taken before the call, so that the history lists it ahead of an early callback.
    const at = new Date()
    return { call: async () => accepted(send.id, sender as Sender, await client.send(text), at) }
  },

  async verify({ id, calledAt }) {
    const message = await db.message.findUniqueOrThrow({ where: { id } })
    if (message.sid) return ALREADY_REPORTED
    const sender = await senderFor(db, message.agentId)
    const found = sender && calledAt && (await lookUpAtTwilio(message, sender, calledAt))
    return found ? accepted(id, sender, found) : 'unsure'
  },

  async describe(tx, { id, state }) {
    const message = await tx.message.findUniqueOrThrow({ where: { id } })
    // A bulk text's own page lists its bad numbers, and nobody can fix an opt-out.
    const expected = message.purpose === 'bulk' || errorMeans(message.errorCode, 'opted_out')
    if (state === 'failed' && expected) return null
    return { name: `Text to ${(await partyOf(tx, message)).name}`, link: linkToMessage(id) }
  },

  onChange: mirrorSend,
}
