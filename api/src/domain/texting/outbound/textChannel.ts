import type { Message } from '@prisma/client'

import type { SendChannel, SendResult } from 'src/domain/outbox'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { SECOND } from 'src/lib/time'
import {
  createTwilioClient,
  type OutgoingText,
  type TwilioMessage,
} from 'src/providers/twilio/client'
import { isTwilioError } from 'src/providers/twilio/errorCodes'
import { buildStatusCallbackUrl } from 'src/providers/twilio/webhooks'

import { listPhotoLinks } from '../media/mediaLinks'
import { loadMessagePerson, toMessageLink } from '../messagePerson'
import { findSender, type Sender } from '../senders/senders'
import { recordDeliveryStatusInTransaction } from '../status/recordDeliveryStatus'

import { checkBeforeSend } from './checkBeforeSend'
import { findTextAtTwilio } from './findTextAtTwilio'
import { syncMessageStatus } from './syncMessageStatus'
import { TEXT_CHANNEL } from './textQueue'

const MAX_VALIDITY_SECONDS = 36_000

/** A callback has already stored the result, so there is nothing to record. */
const ALREADY_RECORDED: SendResult = { record: async () => undefined }

const toSendResult = (
  id: string,
  { account }: Sender,
  found: TwilioMessage,
  at?: Date
): SendResult => ({
  record: (tx) =>
    recordDeliveryStatusInTransaction(tx, { ...found, id, at, accountSid: account.accountSid }),
})

async function buildOutgoingText(message: Message, sender: Sender): Promise<OutgoingText> {
  const { id, to, expiresAt, photoCount } = message
  const secondsLeft = expiresAt && Math.max(1, Math.ceil((+expiresAt - Date.now()) / SECOND))
  return {
    to,
    from: sender.phoneNumber,
    messagingServiceSid: sender.messagingServiceSid,
    body: decrypt(message.body) || undefined,
    mediaUrl: photoCount > 0 ? await listPhotoLinks(db, id, 'twilio') : undefined,
    statusCallback: buildStatusCallbackUrl(id),
    validityPeriod: secondsLeft ? Math.min(secondsLeft, MAX_VALIDITY_SECONDS) : undefined,
  }
}

export const textChannel: SendChannel = {
  name: TEXT_CHANNEL,

  async prepare(send) {
    const message = await db.message.findUniqueOrThrow({ where: { id: send.id } })
    if (message.sid) return { call: async () => ALREADY_RECORDED }
    const sender = await findSender(db, message.agentId)
    // The SDK loads slowly the first time, and nothing slow may come between the checks and the
    // call.
    const ready = sender && {
      client: await createTwilioClient(sender.account),
      text: await buildOutgoingText(message, sender),
    }
    const blocker = await checkBeforeSend(send, message, sender)
    if (blocker) return blocker
    const { client, text } = ready as NonNullable<typeof ready>
    // The time is taken before the call, so that the history lists it ahead of an early callback.
    const at = new Date()
    return {
      call: async () => toSendResult(send.id, sender as Sender, await client.send(text), at),
    }
  },

  async verify({ id, calledAt }) {
    const message = await db.message.findUniqueOrThrow({ where: { id } })
    if (message.sid) return ALREADY_RECORDED
    const sender = await findSender(db, message.agentId)
    const found = sender && calledAt && (await findTextAtTwilio(message, sender, calledAt))
    return found ? toSendResult(id, sender, found) : 'unsure'
  },

  async describe(tx, { id, state }) {
    const message = await tx.message.findUniqueOrThrow({ where: { id } })
    // A bulk text's own page lists its bad numbers, and nobody can fix an opt-out.
    const expected = message.purpose === 'bulk' || isTwilioError(message.errorCode, 'opted_out')
    if (state === 'failed' && expected) return null
    return {
      name: `Text to ${(await loadMessagePerson(tx, message)).name}`,
      link: toMessageLink(id),
    }
  },

  onChange: syncMessageStatus,
}
