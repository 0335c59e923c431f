import type { Message } from '@prisma/client'

import { encrypt } from 'src/lib/crypto'
import { db, lock, type Tx } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { enqueue } from 'src/lib/queue'
import type { TwilioMedia } from 'src/providers/twilio/client'

import { consentOf, pauseKey } from '../consent'
import { unflagNumber } from '../delivery/flags'
import { attachmentReceived, textReceived } from '../events'
import { touchThread } from '../inbox/threads'
import { sizeAndPrice } from '../policy'
import type { Responder } from '../responder'
import { MAX_BODY_LENGTH } from '../segments'

import { applyIntent } from './consentByText'
import { keywordOf, readIntent } from './intent'
import { notifyOfText } from './notify'
import { answerHelp, askResponders, mayReplyTo, queueReply, type Reply, storeReply } from './reply'
import { type Route, routeInbound } from './routing'

interface Arrival extends Route {
  sid: string
  accountSid?: string
  body: string
  media: TwilioMedia[]
  optOutType?: string
  /** Gives the arrival time of a text whose webhook was missed. */
  missedAt?: Date
}

async function store(tx: Tx, input: Arrival): Promise<Message> {
  const { sid, accountSid, from, to, body, media } = input
  const { id: threadId, agentId, contactId } = await routeInbound(tx, input)
  const message = await tx.message.create({
    data: {
      ...{ sid, accountSid, from, to, threadId, agentId, contactId },
      ...(await sizeAndPrice(tx, body, media.length)),
      purpose: 'inbound',
      status: 'received',
      body: encrypt(body),
      at: input.missedAt ?? new Date(),
    },
  })
  for (const { url: sourceUrl, contentType } of media) {
    const data = { messageId: message.id, sourceUrl, contentType }
    await enqueue(tx, attachmentReceived, { id: (await tx.messageMedia.create({ data })).id })
  }
  await enqueue(tx, textReceived, { messageId: message.id })
  return message
}

async function receiveOnce(tx: Tx, input: Arrival, responders: Responder[]): Promise<Reply | null> {
  const { sid, from, optOutType } = input
  await lock(tx, pauseKey(from))
  if (await tx.message.count({ where: { sid } })) return null
  const message = await store(tx, input)
  await unflagNumber(tx, from)

  const body = input.body.slice(0, MAX_BODY_LENGTH)
  const consent = await consentOf(tx, from)
  const intent = readIntent(body, optOutType, consent === 'opted_out')
  const consentChange = await applyIntent(tx, message, body, intent, consent)
  const text = { messageId: message.id, from, body, keyword: keywordOf(body), consentChange }
  const responderAnswer = await askResponders(tx, responders, text)
  // With OptOutType, Twilio has already sent the answer that the account set up.
  const answer = intent === 'help' && !optOutType ? await answerHelp(tx) : responderAnswer
  const answered = answer !== null && (await mayReplyTo(tx, message))

  await touchThread(tx, message)
  logger.info({ messageId: message.id, intent, answered }, 'Text received')
  if (!answered) {
    const where = { id: message.threadId as string }
    await tx.thread.update({ where, data: { unread: { increment: 1 } } })
    if (intent !== 'stop' && intent !== 'start') await notifyOfText(tx, message, body)
    return null
  }
  if (!input.missedAt) return storeReply(tx, message, answer)
  await queueReply(tx, message, answer)
  return null
}

/** Stores an inbound text and acts on it. A text that is already stored is ignored. */
export const receiveText = (input: Arrival, responders: Responder[]): Promise<Reply | null> =>
  db.$transaction((tx) => receiveOnce(tx, input, responders))
