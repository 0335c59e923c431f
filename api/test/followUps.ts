import { syncAllCalendars } from 'src/domain/calendars/sync/pollCalendars'
import { grantConsent } from 'src/domain/consent/consentState'
import { upsertContact } from 'src/domain/contacts/contacts'
import { DEFAULT_FOLLOW_UP_RULE, saveOwnFollowUpRule } from 'src/domain/followUps/rules'
import { followUpsWorker } from 'src/domain/followUps/worker'
import { db } from 'src/lib/db'

import { graphql } from './graphql'
import { chicagoTime, useShowings } from './showings'
import { CLIENT_PHONE } from './texting'

export const GUEST = { email: 'avery@client.example', name: 'Avery Sample' }

/** Returns a one-hour meeting with the guest, on a day of January 2027 in Chicago. */
export const meetingAt = (day: number, hour: number, overrides = {}) => ({
  title: 'Buyer consultation',
  start: chicagoTime(day, hour).toISOString(),
  end: chicagoTime(day, hour + 1).toISOString(),
  attendees: [GUEST],
  ...overrides,
})

export const addRule = (agent, overrides = {}, id = null) =>
  saveOwnFollowUpRule(agent, id, { ...DEFAULT_FOLLOW_UP_RULE, enabled: true, ...overrides })

export async function addGuestContact(agent) {
  await upsertContact(db, { agentId: agent.id, ...GUEST, phone: CLIENT_PHONE })
  await grantConsent(db, { phone: CLIENT_PHONE, source: 'agent' })
}

export async function listFollowUps(agent) {
  const fields = 'id meetingTitle meetingEndsAt step sendAt status reason body'
  const { nodes } = (await graphql(agent, `{ followUps { nodes { ${fields} } } }`)).followUps
  return nodes.sort((a, b) => a.sendAt.localeCompare(b.sendAt))
}

export function useFollowUps() {
  const harness = useShowings(followUpsWorker)
  return {
    ...harness,
    async sync() {
      await syncAllCalendars(db)
      await harness.finishJobs()
    },
    thanks: (phone = CLIENT_PHONE) =>
      harness.sentTo(phone).filter((text) => text.startsWith('Hi ')),
  }
}
