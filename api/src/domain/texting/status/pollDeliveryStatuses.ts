import type { Message } from '@prisma/client'

import { raiseAttention } from 'src/domain/attention'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { DAY, fromNow, HOUR, MINUTE, SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { createTwilioClient, type TwilioMessage } from 'src/providers/twilio/client'

import { loadMessagePerson, toMessageLink } from '../messagePerson'
import { MESSAGE_STATUS_GROUPS } from '../messageStatuses'
import { findTextAtTwilio } from '../outbound/findTextAtTwilio'
import { findSender, findTwilioAccount } from '../senders/senders'

import { toUndeliveredKey } from './handleDeliveryStatus'
import { recordDeliveryStatus } from './recordDeliveryStatus'

const BATCH_SIZE = 1000
/** A run stops after this long and the next minute's run continues, so runs do not pile up. */
const MAX_RUN_MS = 45 * SECOND
const MAX_POLL_AGE_MS = DAY
const UNFINISHED_STATUSES = [...MESSAGE_STATUS_GROUPS.sent, 'unknown']

/**
 * Doubles the wait with the text's age, up to twelve hours. Returns null once polling should stop.
 */
export function getNextStatusPollTime(age: number): Date | null {
  return age >= MAX_POLL_AGE_MS ? null : fromNow(Math.min(Math.max(age, MINUTE), 12 * HOUR))
}

async function fetchTwilioMessage(message: Message): Promise<TwilioMessage | null> {
  if (message.sid) {
    const account = await findTwilioAccount(db, message.accountSid)
    return account && (await createTwilioClient(account)).fetch(message.sid)
  }
  const sender = await findSender(db, message.agentId)
  const send = await db.send.findUnique({ where: { id: message.id } })
  return sender && findTextAtTwilio(message, sender, send?.calledAt ?? message.at)
}

/**
 * Raises an attention item for a text that never left Twilio. "sent" needs none, because some
 * carriers give no receipts, and "unknown" already has one.
 */
async function raiseIfStuck(id: string): Promise<void> {
  const message = await db.message.findUniqueOrThrow({ where: { id } })
  if (!UNFINISHED_STATUSES.includes(message.status) || ['sent', 'unknown'].includes(message.status))
    return
  await raiseAttention(db, {
    key: toUndeliveredKey(id),
    kind: 'undelivered',
    subjectId: id,
    ownerId: message.agentId,
    title: `Text to ${(await loadMessagePerson(db, message)).name} seems stuck at Twilio`,
    cause: 'After a day, Twilio has still not said that it reached a carrier.',
    link: toMessageLink(id),
  })
}

/**
 * Raises an attention item for an automatic reply that Twilio has no record of. A reply travels in
 * the webhook's response and has no send, so nothing else would report it.
 */
const raiseLostReply = (id: string): Promise<void> =>
  db.$transaction(async (tx) => {
    const [reply] = await tx.message.updateManyAndReturn({
      where: { id, sid: null, purpose: 'reply', status: 'queued' },
      data: { status: 'unknown' },
    })
    if (!reply) return
    await raiseAttention(tx, {
      key: toUndeliveredKey(id),
      kind: 'undelivered',
      subjectId: id,
      ownerId: reply.agentId,
      title: `The automatic reply to ${(await loadMessagePerson(tx, reply)).name} may not have gone out`,
      cause: 'Twilio has no record of it. Check whether they still need an answer.',
      link: toMessageLink(id),
    })
  })

/** Fetches and records one text's status. Returns false if Twilio could not be reached. */
async function pollStatus(message: Message): Promise<boolean> {
  const { id } = message
  let answered = true
  try {
    const found = await fetchTwilioMessage(message)
    // This uses Twilio's time of the change, so that a lost callback does not look like a slow
    // delivery.
    const at = found && new Date(Math.max(+found.updatedAt || 0, +(message.sentAt ?? message.at)))
    if (found && at) await recordDeliveryStatus({ ...found, id, at })
    else await raiseLostReply(id)
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error
    logger.warn({ err: error, messageId: id }, 'Could not ask Twilio about a text')
    answered = error.kind === 'terminal' || error.kind === 'reconnect'
  }
  const checkAt = getNextStatusPollTime(Date.now() - +message.at)
  await db.$executeRaw`update "Message" set "checkAt" = ${checkAt} where id = ${id}`
  if (!checkAt) await raiseIfStuck(id)
  return answered
}

/**
 * Fetches the status of texts whose final callback never came. It stops early if Twilio is down.
 */
export async function pollDeliveryStatuses(): Promise<void> {
  const now = new Date()
  await db.$executeRaw`
    update "Message" set "checkAt" = null where "checkAt" <= ${now} and status <> all(${UNFINISHED_STATUSES})`
  const due = await db.message.findMany({
    where: { checkAt: { lte: now } },
    orderBy: { checkAt: 'asc' },
    take: BATCH_SIZE,
  })
  for (const message of due) {
    if (Date.now() > +now + MAX_RUN_MS || !(await pollStatus(message))) return
  }
}
