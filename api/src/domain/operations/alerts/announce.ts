import type { Incident, Prisma } from '@prisma/client'

import { EMAIL, queueEmail } from 'src/domain/email/email'
import type { Channel } from 'src/domain/outbox/channel'
import { createSend } from 'src/domain/outbox/sends'
import { db, type Tx } from 'src/lib/db'
import { chatIsSetUp, postToChat } from 'src/providers/chat/webhook'

import { alertAddresses } from './recipients'
import { alertFor, asChatText, type Phase } from './wording'

const CHAT = 'chat'

export const ALERT_SENDS: Prisma.SendWhereInput = {
  OR: [CHAT, EMAIL].map((channel) => ({ key: { startsWith: `${channel}:incident:` } })),
}

export const subjectOf = (incidentId: string): string => `incident:${incidentId}`

/** Queues an alert for the webhook and for each address. The send keys prevent repeats. */
export async function announce(tx: Tx, incident: Incident, phase: Phase): Promise<void> {
  const about = subjectOf(incident.id)
  const key = `${about}:${phase}`
  if (chatIsSetUp()) await createSend(tx, { channel: CHAT, key, subject: about, ownerId: null })
  const alert = alertFor(incident, phase)
  for (const to of await alertAddresses(tx)) {
    await queueEmail(tx, { key: `${key}:${to}`, about, ownerId: null, to, ...alert })
  }
}

/** Posts an alert to the webhook. The send's key identifies the incident and its phase. */
export const chatChannel: Channel = {
  name: CHAT,

  async prepare({ key }) {
    const [, , id, phase] = key.split(':')
    const incident = await db.incident.findUnique({ where: { id } })
    if (!incident) return { drop: 'The incident has been deleted.' }
    if (!chatIsSetUp()) return { drop: 'ALERT_WEBHOOK_URL is no longer set.' }
    return {
      async call() {
        await postToChat(asChatText(alertFor(incident, phase as Phase)))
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
