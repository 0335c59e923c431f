import type { Incident, Prisma } from '@prisma/client'

import { EMAIL_CHANNEL, queueEmail } from 'src/domain/email'
import { createSend, type SendChannel } from 'src/domain/outbox'
import { db, type Tx } from 'src/lib/db'
import { isChatSetUp, postToChat } from 'src/providers/chat/webhook'

import { buildAlert, type IncidentPhase, toChatText } from './alertText'
import { loadAlertAddresses } from './recipients'

const CHAT_CHANNEL = 'chat'

export const WHERE_ALERT_SEND: Prisma.SendWhereInput = {
  OR: [CHAT_CHANNEL, EMAIL_CHANNEL].map((channel) => ({
    key: { startsWith: `${channel}:incident:` },
  })),
}

export const toIncidentSubject = (incidentId: string): string => `incident:${incidentId}`

/** Queues an alert for the webhook and for each address. The send keys prevent repeats. */
export async function queueAlerts(tx: Tx, incident: Incident, phase: IncidentPhase): Promise<void> {
  const about = toIncidentSubject(incident.id)
  const key = `${about}:${phase}`
  if (isChatSetUp())
    await createSend(tx, { channel: CHAT_CHANNEL, key, subject: about, ownerId: null })
  const alert = buildAlert(incident, phase)
  for (const to of await loadAlertAddresses(tx)) {
    await queueEmail(tx, { key: `${key}:${to}`, about, ownerId: null, to, ...alert })
  }
}

/** Posts an alert to the webhook. The send's key identifies the incident and its phase. */
export const chatChannel: SendChannel = {
  name: CHAT_CHANNEL,

  async prepare({ key }) {
    const [, , id, phase] = key.split(':')
    const incident = await db.incident.findUnique({ where: { id } })
    if (!incident) return { drop: 'The incident has been deleted.' }
    if (!isChatSetUp()) return { drop: 'ALERT_WEBHOOK_URL is no longer set.' }
    return {
      async call() {
        await postToChat(toChatText(buildAlert(incident, phase as IncidentPhase)))
        return { record: async () => undefined }
      },
    }
  },

  // A webhook cannot be asked what it received.
  verify: async () => 'unsure',

  describe: async () => ({
    name: 'An alert to the webhook',
    link: { path: '/system/alerts', label: 'See the alerts' },
  }),

  onChange: async () => undefined,
}
