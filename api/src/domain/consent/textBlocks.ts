import type { MessagePurpose, PhoneStanding } from '@prisma/client'

import type { Tx } from 'src/lib/db'

import { toConsentState } from './consentState'
import { toSuppressionValues, type PhoneAndEmail } from './suppressions'

export type OutboundPurpose = Exclude<MessagePurpose, 'inbound'>

const BLOCK_REASONS = {
  opted_out: 'They opted out of texts.',
  suppressed: 'They are on the suppression list.',
  no_consent: 'They have not agreed to texts.',
  flagged: 'Texts to this number keep failing: it is a landline or no longer exists.',
  paused: 'Automatic texts are paused: they may have asked to stop.',
}

export type TextBlockKind = keyof typeof BLOCK_REASONS

export const isTextBlockKind = (code: string | null): boolean =>
  code !== null && code in BLOCK_REASONS

interface TextBlock {
  kind: TextBlockKind
  reason: string
}

const PURPOSES_NEEDING_CONSENT: OutboundPurpose[] = ['follow_up', 'bulk']

function findBlockKind(
  purpose: OutboundPurpose,
  row: PhoneStanding | undefined,
  suppressed: boolean
): TextBlockKind | null {
  const consent = toConsentState(row)
  if (consent === 'opted_out') return 'opted_out'
  if (purpose === 'manual') return null
  if (suppressed) return 'suppressed'
  if (PURPOSES_NEEDING_CONSENT.includes(purpose) && !row?.grantedAt) return 'no_consent'
  if (row?.flagCode) return 'flagged'
  return consent === 'paused' ? 'paused' : null
}

type TextRecipient = PhoneAndEmail & { phone: string }

/** Returns, for each recipient, why a text with this purpose may not be sent, or null if it may. */
export async function findTextBlocks(
  tx: Tx,
  recipients: TextRecipient[],
  purpose: OutboundPurpose
): Promise<(TextBlock | null)[]> {
  const phones = recipients.map(({ phone }) => phone)
  const rows = await tx.phoneStanding.findMany({ where: { phone: { in: phones } } })
  const entries = await tx.suppression.findMany({
    where: { value: { in: [...new Set(recipients.flatMap(toSuppressionValues))] } },
  })
  const byPhone = new Map(rows.map((row) => [row.phone, row]))
  const listed = new Set(entries.map(({ value }) => value))

  return recipients.map((recipient) => {
    const suppressed = toSuppressionValues(recipient).some((entry) => listed.has(entry))
    const kind = findBlockKind(purpose, byPhone.get(recipient.phone), suppressed)
    return kind && { kind, reason: BLOCK_REASONS[kind] }
  })
}

export const findTextBlock = async (
  tx: Tx,
  recipient: TextRecipient,
  purpose: OutboundPurpose
): Promise<TextBlock | null> => (await findTextBlocks(tx, [recipient], purpose))[0]
