import type { Message } from '@prisma/client'

import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { MINUTE, SECOND } from 'src/lib/time'
import { createTwilioClient, type TwilioMessage } from 'src/providers/twilio/client'

import type { Sender } from '../senders/senders'

/** Twilio's clock differs from ours, and its times are in whole seconds. */
const CLOCK_TOLERANCE_MS = 30 * SECOND

/** No call takes longer than this to reach Twilio's records. */
const MAX_CALL_MS = 2 * MINUTE

/**
 * Returns true if another text with the same body and recipient may be the one in Twilio's list.
 */
async function hasUnconfirmedDuplicate(message: Message, calledAt: Date): Promise<boolean> {
  const others = await db.message.findMany({
    where: { to: message.to, sid: null, id: { not: message.id } },
  })
  const duplicates = others.filter(({ body }) => decrypt(body) === decrypt(message.body))
  const unconfirmed = await db.send.count({
    where: {
      id: { in: duplicates.map(({ id }) => id) },
      state: { in: ['sending', 'verifying', 'unknown'] },
      calledAt: { gt: new Date(+calledAt - MAX_CALL_MS), lt: new Date(+calledAt + MAX_CALL_MS) },
    },
  })
  return unconfirmed > 0
}

/** Finds a text whose SID we never received. Null proves nothing, because Twilio's list can lag. */
export async function findTextAtTwilio(
  message: Message,
  sender: Sender,
  calledAt: Date
): Promise<TwilioMessage | null> {
  const client = await createTwilioClient(sender.account)
  const body = decrypt(message.body)
  const matches = (await client.list({ to: message.to, limit: 100 })).filter(
    (listed) =>
      !listed.inbound &&
      listed.body === body &&
      listed.mediaCount === message.photoCount &&
      (!message.from || !listed.from || listed.from === message.from) &&
      +listed.createdAt >= +calledAt - CLOCK_TOLERANCE_MS &&
      +listed.createdAt <= +calledAt + MAX_CALL_MS
  )
  if (matches.length === 0 || (await hasUnconfirmedDuplicate(message, calledAt))) return null
  const known = await db.message.findMany({ where: { sid: { in: matches.map(({ sid }) => sid) } } })
  return matches.find(({ sid }) => !known.some((other) => other.sid === sid)) ?? null
}
