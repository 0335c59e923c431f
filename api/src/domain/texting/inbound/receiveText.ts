import type { Message } from '@prisma/client'

import { loadConsentState, toConsentKey } from 'src/domain/consent'
import { encrypt } from 'src/lib/crypto'
import { db, takeLock, type Tx } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { enqueue } from 'src/lib/queue'
import { MAX_SMS_LENGTH } from 'src/lib/smsSegments'
import type { TwilioMedia } from 'src/providers/twilio/client'

import { updateThreadActivity } from '../inbox/threads'
import { attachmentReceivedJob, textReceivedJob } from '../jobs'
import { unflagNumber } from '../status/flaggedNumbers'
import { measureAndPriceText } from '../textingPolicy'

import { applyConsentIntent } from './applyConsentIntent'
import {
  type AutoReply,
  mayAutoReply,
  queueLateReply,
  renderHelpReply,
  runResponders,
  saveWebhookReply,
} from './autoReply'
import { notifyOfNewText } from './notifyOfNewText'
import { parseIntent, toKeyword } from './parseIntent'
import type { TextResponder } from './responder'
import { type InboundAddresses, routeInboundText } from './routeInboundText'

interface InboundTextInput extends InboundAddresses {
  sid: string
  accountSid?: string
  body: string
  media: TwilioMedia[]
  optOutType?: string
  /** Gives the arrival time of a text whose webhook was missed. */
  missedAt?: Date
}

async function saveInboundText(tx: Tx, input: InboundTextInput): Promise<Message> {
  const { sid, accountSid, from, to, body, media } = input
  const { id: threadId, agentId, contactId } = await routeInboundText(tx, input)
  const message = await tx.message.create({
    data: {
      ...{ sid, accountSid, from, to, threadId, agentId, contactId },
      ...(await measureAndPriceText(tx, body, media.length)),
      purpose: 'inbound',
      status: 'received',
      body: encrypt(body),
      at: input.missedAt ?? new Date(),
    },
  })
  for (const { url: sourceUrl, contentType } of media) {
    const data = { messageId: message.id, sourceUrl, contentType }
    await enqueue(tx, attachmentReceivedJob, { id: (await tx.messageMedia.create({ data })).id })
  }
  await enqueue(tx, textReceivedJob, { messageId: message.id })
  return message
}

async function processInboundText(
  tx: Tx,
  input: InboundTextInput,
  responders: TextResponder[]
): Promise<AutoReply | null> {
  const { sid, from, optOutType } = input
  await takeLock(tx, toConsentKey(from))
  if (await tx.message.count({ where: { sid } })) return null
  const message = await saveInboundText(tx, input)
  await unflagNumber(tx, from)

  const body = input.body.slice(0, MAX_SMS_LENGTH)
  const consent = await loadConsentState(tx, from)
  const intent = parseIntent(body, optOutType, consent === 'opted_out')
  const consentChange = await applyConsentIntent(tx, message, body, intent, consent)
  const text = { messageId: message.id, from, body, keyword: toKeyword(body), consentChange }
  const responderAnswer = await runResponders(tx, responders, text)
  // With OptOutType, Twilio has already sent the answer that the account set up.
  const answer = intent === 'help' && !optOutType ? await renderHelpReply(tx) : responderAnswer
  const answered = answer !== null && (await mayAutoReply(tx, message))

  await updateThreadActivity(tx, message)
  logger.info({ messageId: message.id, intent, answered }, 'Text received')
  if (!answered) {
    const where = { id: message.threadId as string }
    await tx.thread.update({ where, data: { unread: { increment: 1 } } })
    if (intent !== 'stop' && intent !== 'start') await notifyOfNewText(tx, message, body)
    return null
  }
  if (!input.missedAt) return saveWebhookReply(tx, message, answer)
  await queueLateReply(tx, message, answer)
  return null
}

/** Stores an inbound text and acts on it. A text that is already stored is ignored. */
export const receiveText = (
  input: InboundTextInput,
  responders: TextResponder[]
): Promise<AutoReply | null> => db.$transaction((tx) => processInboundText(tx, input, responders))
