import type { Message } from '@prisma/client'

import {
  type AttentionHandler,
  clearAttention,
  DISMISS_ACTION,
  raiseAttention,
} from 'src/domain/attention'
import { findPhoneStanding } from 'src/domain/consent'
import type { Tx } from 'src/lib/db'
import { describeTwilioError, isTwilioError } from 'src/providers/twilio/errorCodes'

import { loadMessagePerson, toMessageLink } from '../messagePerson'
import { MESSAGE_STATUS_GROUPS } from '../messageStatuses'

/** Carriers sometimes report a working phone as dead, so one failure is not enough. */
const FAILURES_IN_A_ROW = 2

const toFlagKey = (phone: string): string => `flagged:${phone}`

/** Flags a number after repeated failures. Returns true if this failure flagged it. */
export async function flagNumberIfFailing(tx: Tx, message: Message): Promise<boolean> {
  const { to: phone, errorCode: flagCode } = message
  if (!flagCode || !isTwilioError(flagCode, 'dead_number')) return false
  const latest = await tx.message.findMany({
    where: {
      to: phone,
      status: { in: [...MESSAGE_STATUS_GROUPS.delivered, ...MESSAGE_STATUS_GROUPS.failed] },
    },
    orderBy: { at: 'desc' },
    take: FAILURES_IN_A_ROW,
  })
  const dead = latest.filter(({ errorCode }) => isTwilioError(errorCode, 'dead_number'))
  if (dead.length < FAILURES_IN_A_ROW || (await findPhoneStanding(tx, phone))?.flagCode)
    return false

  await tx.phoneStanding.upsert({
    where: { phone },
    create: { phone, flagCode },
    update: { flagCode },
  })
  await raiseAttention(tx, {
    key: toFlagKey(phone),
    kind: 'flaggedNumber',
    subjectId: phone,
    ownerId: message.agentId,
    title: `Texts to ${(await loadMessagePerson(tx, message)).name} keep failing`,
    cause: `${describeTwilioError(flagCode)} (${flagCode}). Automatic texts to this number have stopped; ask for a mobile number.`,
    link: toMessageLink(message.id),
    actions: [{ id: 'unflag', label: 'The number works' }, DISMISS_ACTION],
  })
  return true
}

export async function unflagNumber(tx: Tx, phone: string): Promise<void> {
  const where = { phone, flagCode: { not: null } }
  const { count } = await tx.phoneStanding.updateMany({ where, data: { flagCode: null } })
  if (count > 0) await clearAttention(tx, toFlagKey(phone))
}

export const handleFlaggedNumberAction: AttentionHandler = (tx, { subjectId }) =>
  unflagNumber(tx, subjectId as string)
