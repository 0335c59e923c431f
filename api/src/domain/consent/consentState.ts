import type { ConsentChange, PhoneStanding } from '@prisma/client'

import { clearAttention } from 'src/domain/attention'
import { resumeSends } from 'src/domain/outbox'
import { takeLock, type Tx } from 'src/lib/db'

export type ConsentState = 'none' | 'granted' | 'paused' | 'opted_out'

interface ConsentEvidence {
  phone: string
  source: string
  wording?: string | null
  address?: string | null
  byUserId?: string | null
  messageId?: string
  agentId?: string | null
  /** Gives the time when the person acted, if that was not just now. */
  at?: Date
}

/**
 * Names a phone's consent lock, the connection that its paused texts wait for, and its attention
 * item.
 */
export const toConsentKey = (phone: string): string => `consent:${phone}`

export function toConsentState(row: PhoneStanding | null | undefined): ConsentState {
  if (row?.optedOutAt) return 'opted_out'
  if (row?.pausedAt) return 'paused'
  return row?.grantedAt ? 'granted' : 'none'
}

export const findPhoneStanding = (tx: Tx, phone: string): Promise<PhoneStanding | null> =>
  tx.phoneStanding.findUnique({ where: { phone } })

export const loadConsentState = async (tx: Tx, phone: string): Promise<ConsentState> =>
  toConsentState(await findPhoneStanding(tx, phone))

const UPDATES_BY_CHANGE: Record<ConsentChange, (at: Date) => Partial<PhoneStanding>> = {
  granted: (at) => ({ grantedAt: at }),
  opted_out: (at) => ({ optedOutAt: at, pausedAt: null }),
  opted_in: (at) => ({ grantedAt: at, optedOutAt: null, pausedAt: null }),
  paused: (at) => ({ pausedAt: at }),
  resumed: () => ({ pausedAt: null }),
}

/**
 * Records a consent change. Returns false and keeps the current state if a later opt-in or opt-out
 * supersedes it, because a STOP can reach us after the START that followed it.
 */
export async function changeConsent(
  tx: Tx,
  change: ConsentChange,
  { at = new Date(), ...evidence }: ConsentEvidence
): Promise<boolean> {
  const { phone } = evidence
  await takeLock(tx, toConsentKey(phone))
  const superseded = await tx.consentEvent.count({
    where: { phone, change: { in: ['opted_out', 'opted_in'], not: change }, at: { gt: at } },
  })
  await tx.consentEvent.create({ data: { ...evidence, change, at } })
  if (superseded) return false

  const effect = UPDATES_BY_CHANGE[change](at)
  await tx.phoneStanding.upsert({ where: { phone }, create: { phone, ...effect }, update: effect })
  if (effect.pausedAt === null) {
    await clearAttention(tx, toConsentKey(phone))
    await resumeSends(tx, toConsentKey(phone))
  }
  return true
}

/**
 * Records consent. It never undoes an opt-out or a pause, because anyone can type a number into a
 * form.
 */
export async function grantConsent(tx: Tx, evidence: ConsentEvidence): Promise<void> {
  await changeConsent(tx, 'granted', evidence)
}
