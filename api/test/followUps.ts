import { syncAllCalendars } from 'src/domain/calendars/polling'
import { upsertContact } from 'src/domain/contacts/contacts'
import { DEFAULT_RULE, saveRule } from 'src/domain/followUps/rules'
import { recordConsent } from 'src/domain/messaging/consent'
import { db } from 'src/lib/db'
import { followUps } from 'src/tasks/followUps'

import { graphql } from './graphql'
import { chicago, useScheduling } from './scheduling'
import { CLIENT } from './texting'

export const GUEST = { email: 'avery@client.example', name: 'Avery Sample' }

/** Returns a one-hour meeting with the guest, on a day of January 2027 in Chicago. */
export const meetingAt = (day: number, hour: number, overrides = {}) => ({
  title: 'Buyer consultation',
  start: chicago(day, hour).toISOString(),
  end: chicago(day, hour + 1).toISOString(),
  attendees: [GUEST],
  ...overrides,
})

export const addRule = (agent, overrides = {}, id = null) =>
  saveRule(agent, id, { ...DEFAULT_RULE, enabled: true, ...overrides })

export async function knowGuest(agent) {
  await upsertContact(db, { agentId: agent.id, ...GUEST, phone: CLIENT })
  await recordConsent(db, { phone: CLIENT, source: 'agent' })
}

export async function listed(agent) {
  const fields = 'id meetingTitle meetingEndsAt step sendAt status reason body'
  const { nodes } = (await graphql(agent, `{ followUps { nodes { ${fields} } } }`)).followUps
  return nodes.sort((a, b) => a.sendAt.localeCompare(b.sendAt))
}

export function useFollowUps() {
  const harness = useScheduling(followUps)
  return {
    ...harness,
    async sync() {
      await syncAllCalendars(db)
      await harness.settle()
    },
    thanks: (phone = CLIENT) => harness.sentTo(phone).filter((text) => text.startsWith('Hi ')),
  }
}
