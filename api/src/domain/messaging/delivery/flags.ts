import type { Message } from '@prisma/client'

import {
  type AttentionHandler,
  clearAttention,
  DISMISS,
  raiseAttention,
} from 'src/domain/attention/attention'
import type { Tx } from 'src/lib/db'
import { errorMeans, explainErrorCode } from 'src/providers/twilio/errorCodes'

import { standingOf } from '../consent'
import { linkToMessage, partyOf } from '../party'
import { STATUS_GROUPS } from '../statuses'

/** Carriers sometimes report a working phone as dead, so one failure is not enough. */
const FAILURES_IN_A_ROW = 2

const flagKey = (phone: string): string => `flagged:${phone}`

/** Flags a number after repeated failures. Returns true if this failure flagged it. */
export async function flagIfRepeated(tx: Tx, message: Message): Promise<boolean> {
  const { to: phone, errorCode: flagCode } = message
  if (!flagCode || !errorMeans(flagCode, 'dead_number')) return false
  const latest = await tx.message.findMany({
    where: { to: phone, status: { in: [...STATUS_GROUPS.delivered, ...STATUS_GROUPS.failed] } },
    orderBy: { at: 'desc' },
    take: FAILURES_IN_A_ROW,
  })
  const dead = latest.filter(({ errorCode }) => errorMeans(errorCode, 'dead_number'))
  if (dead.length < FAILURES_IN_A_ROW || (await standingOf(tx, phone))?.flagCode) return false

  await tx.phoneStanding.upsert({
    where: { phone },
    create: { phone, flagCode },
    update: { flagCode },
  })
  await raiseAttention(tx, {
    key: flagKey(phone),
    kind: 'flaggedNumber',
    subjectId: phone,
    ownerId: message.agentId,
    title: `Texts to ${(await partyOf(tx, message)).name} keep failing`,
    cause: `${explainErrorCode(flagCode)} (${flagCode}). Automatic texts to this number have stopped; ask for a mobile number.`,
    link: linkToMessage(message.id),
    actions: [{ id: 'unflag', label: 'The number works' }, DISMISS],
  })
  return true
}

export async function unflagNumber(tx: Tx, phone: string): Promise<void> {
  const where = { phone, flagCode: { not: null } }
  const { count } = await tx.phoneStanding.updateMany({ where, data: { flagCode: null } })
  if (count > 0) await clearAttention(tx, flagKey(phone))
}

export const unflagFromAlert: AttentionHandler = (tx, { subjectId }) =>
  unflagNumber(tx, subjectId as string)
