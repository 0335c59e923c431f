import type { FollowUp } from '@prisma/client'

import { splitName } from 'src/domain/contacts/names'
import { textableName } from 'src/domain/scheduling/names'
import { streetOf } from 'src/domain/scheduling/properties'
import { fillIn } from 'src/domain/templates/liquid'
import { decrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

import type { Meeting } from './meeting'

export const DEFAULT_WORDING =
  "Hi {{ first_name }}, it's {{ agent_name }}. {% if feedback_link %}Thanks for seeing {{ address }}. How was it, from 1 to 5? Reply with a number, or tell me more: {{ feedback_link }}{% else %}Thanks for your time{% if address %} at {{ address }}{% endif %}. If any questions come up, just text me here.{% endif %}"

export const SAMPLE_VALUES = {
  first_name: 'Avery',
  meeting_title: 'Buyer consultation',
  address: '12 Example Lane',
  agent_name: 'Morgan Example',
  feedback_link: '',
}

const MAX_VALUE = 100

const clipped = (text: string | null): string =>
  [...(text ?? '').replace(/\s+/g, ' ').trim()].slice(0, MAX_VALUE).join('')

/** These words replace a missing value, so the sentence still reads well. */
const STAND_INS = { first_name: 'there', meeting_title: 'our meeting', address: 'the property' }

const withStandIns = (template: string): string =>
  template.replace(
    /\{\{\s*(first_name|meeting_title|address)\s*\}\}/g,
    (_, name: keyof typeof STAND_INS) => `{{ ${name} | default: '${STAND_INS[name]}' }}`
  )

export async function bodyOf(
  tx: Tx,
  followUp: Pick<FollowUp, 'body' | 'name'>,
  meeting: Meeting,
  template: string
): Promise<string> {
  if (followUp.body) return decrypt(followUp.body)
  const agent = await tx.user.findUniqueOrThrow({ where: { id: meeting.agentId } })
  return fillIn(withStandIns(template), {
    first_name: splitName(textableName(followUp.name ?? '')).firstName,
    meeting_title: clipped(meeting.title),
    address: clipped(streetOf(meeting.address ?? '')),
    agent_name: agent.name,
    feedback_link: meeting.feedbackLink,
  })
}
