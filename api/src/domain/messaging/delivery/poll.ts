import type { Message } from '@prisma/client'

import { raiseAttention } from 'src/domain/attention/attention'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { DAY, fromNow, HOUR, MINUTE, SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { twilioClient, type TwilioMessage } from 'src/providers/twilio/client'

import { linkToMessage, partyOf } from '../party'
import { accountWithSid, senderFor } from '../senders/senders'
import { lookUpAtTwilio } from '../sending/lookUp'
import { STATUS_GROUPS } from '../statuses'

import { undeliveredKey } from './aftermath'
import { recordReport } from './reports'

const BATCH = 1000
/** A run stops after this long and the next minute's run continues, so runs do not pile up. */
const TIME_BUDGET = 45 * SECOND
const GIVE_UP_AFTER = DAY
const OPEN = [...STATUS_GROUPS.sent, 'unknown']

/**
 * Doubles the wait with the text's age, up to twelve hours. Returns null once polling should stop.
 */
export function nextCheck(age: number): Date | null {
  return age >= GIVE_UP_AFTER ? null : fromNow(Math.min(Math.max(age, MINUTE), 12 * HOUR))
}

async function ask(message: Message): Promise<TwilioMessage | null> {
  if (message.sid) {
    const account = await accountWithSid(db, message.accountSid)
    return account && (await twilioClient(account)).fetch(message.sid)
  }
  const sender = await senderFor(db, message.agentId)
  const send = await db.send.findUnique({ where: { id: message.id } })
  return sender && lookUpAtTwilio(message, sender, send?.calledAt ?? message.at)
}

/**
 * Raises an attention item for a text that never left Twilio. "sent" needs none, because some
 * carriers give no receipts, and "unknown" already has one.
 */
async function giveUp(id: string): Promise<void> {
  const message = await db.message.findUniqueOrThrow({ where: { id } })
  if (!OPEN.includes(message.status) || ['sent', 'unknown'].includes(message.status)) return
  await raiseAttention(db, {
    key: undeliveredKey(id),
    kind: 'undelivered',
    subjectId: id,
    ownerId: message.agentId,
    title: `Text to ${(await partyOf(db, message)).name} seems stuck at Twilio`,
    cause: 'After a day, Twilio has still not said that it reached a carrier.',
    link: linkToMessage(id),
  })
}

/**
 * Raises an attention item for an automatic reply that Twilio has no record of. A reply travels in
 * the webhook's response and has no send, so nothing else would report it.
 */
const reportLostReply = (id: string): Promise<void> =>
  db.$transaction(async (tx) => {
    const [reply] = await tx.message.updateManyAndReturn({
      where: { id, sid: null, purpose: 'reply', status: 'queued' },
      data: { status: 'unknown' },
    })
    if (!reply) return
    await raiseAttention(tx, {
      key: undeliveredKey(id),
      kind: 'undelivered',
      subjectId: id,
      ownerId: reply.agentId,
      title: `The automatic reply to ${(await partyOf(tx, reply)).name} may not have gone out`,
      cause: 'Twilio has no record of it. Check whether they still need an answer.',
      link: linkToMessage(id),
    })
  })

/** Fetches and records one text's status. Returns false if Twilio could not be reached. */
async function check(message: Message): Promise<boolean> {
  const { id } = message
  let answered = true
  try {
    const found = await ask(message)
    // This uses Twilio's time of the change, so that a lost callback does not look like a slow
    // delivery.
    const at = found && new Date(Math.max(+found.updatedAt || 0, +(message.sentAt ?? message.at)))
    if (found && at) await recordReport({ ...found, id, at })
    else await reportLostReply(id)
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error
    logger.warn({ err: error, messageId: id }, 'Could not ask Twilio about a text')
    answered = error.kind === 'terminal' || error.kind === 'reconnect'
  }
  const checkAt = nextCheck(Date.now() - +message.at)
  await db.$executeRaw`update "Message" set "checkAt" = ${checkAt} where id = ${id}`
  if (!checkAt) await giveUp(id)
  return answered
}

/**
 * Fetches the status of texts whose final callback never came. It stops early if Twilio is down.
 */
export async function pollOpenTexts(): Promise<void> {
  const now = new Date()
  await db.$executeRaw`
    update "Message" set "checkAt" = null where "checkAt" <= ${now} and status <> all(${OPEN})`
  const due = await db.message.findMany({
    where: { checkAt: { lte: now } },
    orderBy: { checkAt: 'asc' },
    take: BATCH,
  })
  for (const message of due) {
    if (Date.now() > +now + TIME_BUDGET || !(await check(message))) return
  }
}
