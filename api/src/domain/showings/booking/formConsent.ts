import { loadBrokerageName } from 'src/domain/accounts'
import { grantConsent } from 'src/domain/consent'
import type { Actor } from 'src/lib/actor'
import type { Tx } from 'src/lib/db'

import type { ClientInput } from './insertShowing'

/** A booking comes from a public page, a program with an API key, or an agent in the dashboard. */
export type Requester =
  | { kind: 'visitor'; address: string }
  | { kind: 'program' | 'agent'; actor: Actor }

export async function loadConsentText(tx: Tx): Promise<string> {
  const sender = (await loadBrokerageName(tx)) || 'this brokerage'
  return `I agree to get texts from ${sender} about my visits and this property, including automatic reminders, follow-ups and price changes. Message frequency varies, and message and data rates may apply. Reply STOP to opt out or HELP for help. Agreeing is not a condition of booking or buying.`
}

/** Only a visitor has seen the consent text. Anyone else records consent under their own name. */
export async function recordFormConsent(
  tx: Tx,
  { clientPhone: phone, smsConsent }: ClientInput,
  by: Requester,
  form = 'booking_page'
): Promise<void> {
  if (!smsConsent) return
  await grantConsent(
    tx,
    by.kind === 'visitor'
      ? { phone, source: form, wording: await loadConsentText(tx), address: by.address }
      : { phone, source: by.kind === 'agent' ? 'agent' : 'api', byUserId: by.actor.id }
  )
}
