// Does what "Needs attention" asks about dead connections. It decides nothing about any send.
import { resolveAttention } from 'api/src/domain/attention/attentionItems'
import { db } from 'api/src/lib/db'
import { connectSimulatedCalendar as connectCalendar } from 'api/src/sandbox/calendars/connect'
import { connectSimulatedNetwork as connectNetwork } from 'api/src/sandbox/social/connect'
import { registry } from 'api/src/worker/registry'

import type { Agent } from './brokerage'

const ANSWERS: Record<string, string> = {
  senderPause: 'resume',
  email: 'retry',
  feedFailed: 'retry',
  calendar_sync: 'retry',
}

export async function mendConnections(agents: Agent[]): Promise<void> {
  const kind = { in: ['calendar_connection', 'socialAccount', ...Object.keys(ANSWERS)] }
  const [admin] = agents
  for (const item of await db.attentionItem.findMany({ where: { resolvedAt: null, kind } })) {
    const { user, service } = agents.find(({ user }) => user.id === item.ownerId) ?? admin
    if (item.kind === 'calendar_connection') await connectCalendar(user, service)
    else if (item.kind === 'socialAccount') {
      const where = { id: String(item.subjectId) }
      const { network } = await db.socialAccount.findUniqueOrThrow({ where })
      await connectNetwork(user.id, network, user === admin.user ? 'Example Realty' : user.name)
    } else await resolveAttention(admin.user, item.id, ANSWERS[item.kind], registry.attention)
  }
}
