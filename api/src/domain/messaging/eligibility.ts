import type { Tx } from 'src/lib/db'
import { explainErrorCode } from 'src/providers/twilio/errorCodes'

import { consentIn, isSuppressed, standingOf } from './consent'
import type { OutboundPurpose } from './queue'

export type BarKind = 'opted_out' | 'suppressed' | 'paused' | 'no_consent' | 'flagged'

export interface Bar {
  kind: BarKind
  reason: string
}

const NEEDS_CONSENT: OutboundPurpose[] = ['follow_up', 'bulk']

/** Why a text of this purpose must not go to this person now; null when it may. */
export async function barTo(
  tx: Tx,
  recipient: { phone: string; email?: string | null },
  purpose: OutboundPurpose
): Promise<Bar | null> {
  const standing = await standingOf(tx, recipient.phone)
  const consent = consentIn(standing)
  if (consent === 'opted_out') return { kind: 'opted_out', reason: 'They opted out of texts.' }
  if (purpose === 'manual') return null
  if (await isSuppressed(tx, recipient)) {
    return { kind: 'suppressed', reason: 'They are on the suppression list.' }
  }
  if (NEEDS_CONSENT.includes(purpose) && !standing?.grantedAt) {
    return { kind: 'no_consent', reason: 'They have not agreed to texts.' }
  }
  if (standing?.flagCode) {
    const cause = explainErrorCode(standing.flagCode)
    return { kind: 'flagged', reason: `Texts to this number keep failing. ${cause}.` }
  }
  return consent === 'paused'
    ? { kind: 'paused', reason: 'Automatic texts are paused: they may have asked to stop.' }
    : null
}
