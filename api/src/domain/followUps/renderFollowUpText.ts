import type { FollowUp } from '@prisma/client'

import { splitName } from 'src/domain/contacts'
import { toStreetAddress } from 'src/domain/properties'
import { sanitizeName } from 'src/domain/showings'
import { renderLiquid } from 'src/domain/templates'
import { decrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

import type { Meeting } from './meetings/meeting'

export const DEFAULT_FOLLOW_UP_TEMPLATE =
  "Hi {{ first_name }}, it's {{ agent_name }}. {% if feedback_link %}Thanks for seeing {{ address }}. How was it, from 1 to 5? Reply with a number, or tell me more: {{ feedback_link }}{% else %}Thanks for your time{% if address %} at {{ address }}{% endif %}. If any questions come up, just text me here.{% endif %}"

export const FOLLOW_UP_SAMPLE_VALUES = {
  first_name: 'Avery',
  meeting_title: 'Buyer consultation',
  address: '12 Example Lane',
  agent_name: 'Morgan Example',
  feedback_link: '',
}

const MAX_VALUE_LENGTH = 100

const truncateValue = (text: string | null): string =>
  [...(text ?? '').replace(/\s+/g, ' ').trim()].slice(0, MAX_VALUE_LENGTH).join('')

/** These words replace a missing value, so the sentence still reads well. */
const FALLBACK_VALUES = {
  first_name: 'there',
  meeting_title: 'our meeting',
  address: 'the property',
}

const addFallbackValues = (template: string): string =>
  template.replace(
    /\{\{\s*(first_name|meeting_title|address)\s*\}\}/g,
    (_, name: keyof typeof FALLBACK_VALUES) => `{{ ${name} | default: '${FALLBACK_VALUES[name]}' }}`
  )

export async function renderFollowUpText(
  tx: Tx,
  followUp: Pick<FollowUp, 'body' | 'name'>,
  meeting: Meeting,
  template: string
): Promise<string> {
  if (followUp.body) return decrypt(followUp.body)
  const agent = await tx.user.findUniqueOrThrow({ where: { id: meeting.agentId } })
  return renderLiquid(addFallbackValues(template), {
    first_name: splitName(sanitizeName(followUp.name ?? '')).firstName,
    meeting_title: truncateValue(meeting.title),
    address: truncateValue(toStreetAddress(meeting.address ?? '')),
    agent_name: agent.name,
    feedback_link: meeting.feedbackLink,
  })
}
