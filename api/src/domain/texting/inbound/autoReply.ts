import type { Message } from '@prisma/client'

import { loadBrokerageName } from 'src/domain/accounts'
import { findTextBlock } from 'src/domain/consent'
import { renderTemplate } from 'src/domain/templates'
import { encrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { fromNow, HOUR, MINUTE } from 'src/lib/time'

import { loadMessagePerson } from '../messagePerson'
import { queueText } from '../outbound/textQueue'
import { helpReplyTemplate } from '../templates'
import { measureAndPriceText } from '../textingPolicy'

import { tryHourlyRateLimit } from './notifyOfNewText'
import type { InboundText, TextResponder } from './responder'

export interface AutoReply {
  id: string
  body: string
}

/** This is enough for any person, and it ends a reply loop with another machine. */
const REPLIES_PER_HOUR = 10

export const renderHelpReply = async (tx: Tx): Promise<string> =>
  renderTemplate(tx, helpReplyTemplate, { brokerage: (await loadBrokerageName(tx)) || null })

/**
 * Runs every responder and returns the first answer. Each runs in a savepoint, so that an error in
 * another area cannot lose the text, which may be a STOP.
 */
export async function runResponders(
  tx: Tx,
  responders: TextResponder[],
  text: InboundText
): Promise<string | null> {
  let answer: string | null = null
  for (const respond of responders) {
    await tx.$executeRaw`savepoint responder`
    try {
      const given = await respond(tx, text)
      answer ??= given
    } catch (err) {
      await tx.$executeRaw`rollback to savepoint responder`
      logger.error({ err, messageId: text.messageId }, 'A responder failed')
    }
  }
  return answer
}

export async function mayAutoReply(tx: Tx, inbound: Message): Promise<boolean> {
  const person = await loadMessagePerson(tx, inbound)
  if (await findTextBlock(tx, person, 'reply')) return false
  return tryHourlyRateLimit(tx, `replies:${person.phone}`, REPLIES_PER_HOUR)
}

/** Stores a reply that goes back in the webhook's own response. */
export async function saveWebhookReply(tx: Tx, inbound: Message, body: string): Promise<AutoReply> {
  const { agentId, contactId, threadId, accountSid } = inbound
  // The reply is dated after the text it answers, so that a thread shows the two in order.
  const at = new Date(Math.max(Date.now(), +inbound.at + 1))
  const { id } = await tx.message.create({
    data: {
      ...{ agentId, contactId, threadId, accountSid, at },
      ...(await measureAndPriceText(tx, body)),
      purpose: 'reply',
      to: inbound.from as string,
      from: inbound.to,
      body: encrypt(body),
      status: 'queued',
      sentAt: at,
      checkAt: fromNow(MINUTE),
    },
  })
  return { id, body }
}

/** Queues the reply to a text whose webhook was missed. It expires an hour after that text. */
export async function queueLateReply(tx: Tx, inbound: Message, body: string): Promise<void> {
  const { id, agentId, contactId, at } = inbound
  await queueText(tx, {
    key: `reply:${id}`,
    purpose: 'reply',
    to: inbound.from as string,
    expiresAt: new Date(+at + HOUR),
    agentId,
    contactId,
    body,
  })
}
