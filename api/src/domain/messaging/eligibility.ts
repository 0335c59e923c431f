import type { MessagePurpose, PhoneStanding } from '@prisma/client'

import { entriesCovering, type Recipient } from 'src/domain/contacts/suppressions'
import type { Tx } from 'src/lib/db'

import { consentIn } from './consent'

export type OutboundPurpose = Exclude<MessagePurpose, 'inbound'>

const BAR_REASONS = {
  opted_out: 'They opted out of texts.',
  suppressed: 'They are on the suppression list.',
  no_consent: 'They have not agreed to texts.',
  flagged: 'Texts to this number keep failing: it is a landline or no longer exists.',
  paused: 'Automatic texts are paused: they may have asked to stop.',
}

export type BarKind = keyof typeof BAR_REASONS

export const isBlockKind = (code: string | null): boolean => code !== null && code in BAR_REASONS

interface Bar {
  kind: BarKind
  reason: string
}

const NEEDS_CONSENT: OutboundPurpose[] = ['follow_up', 'bulk']

function kindOfBar(
  purpose: OutboundPurpose,
  standing: PhoneStanding | undefined,
  suppressed: boolean
): BarKind | null {
  const consent = consentIn(standing)
  if (consent === 'opted_out') return 'opted_out'
  if (purpose === 'manual') return null
  if (suppressed) return 'suppressed'
  if (NEEDS_CONSENT.includes(purpose) && !standing?.grantedAt) return 'no_consent'
  if (standing?.flagCode) return 'flagged'
  return consent === 'paused' ? 'paused' : null
}

type Textable = Recipient & { phone: string }

/** Returns, for each recipient, why a text with this purpose may not be sent, or null if it may. */
export async function barsTo(
  tx: Tx,
  recipients: Textable[],
  purpose: OutboundPurpose
): Promise<(Bar | null)[]> {
  const phones = recipients.map(({ phone }) => phone)
  const standings = await tx.phoneStanding.findMany({ where: { phone: { in: phones } } })
  const entries = await tx.suppression.findMany({
    where: { value: { in: [...new Set(recipients.flatMap(entriesCovering))] } },
  })
  const byPhone = new Map(standings.map((standing) => [standing.phone, standing]))
  const listed = new Set(entries.map(({ value }) => value))

  return recipients.map((recipient) => {
    const suppressed = entriesCovering(recipient).some((entry) => listed.has(entry))
    const kind = kindOfBar(purpose, byPhone.get(recipient.phone), suppressed)
    return kind && { kind, reason: BAR_REASONS[kind] }
  })
}

export const barTo = async (
  tx: Tx,
  recipient: Textable,
  purpose: OutboundPurpose
): Promise<Bar | null> => (await barsTo(tx, [recipient], purpose))[0]
