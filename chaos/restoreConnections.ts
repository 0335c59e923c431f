import { resolveAttention } from 'api/src/domain/attention/attentionItems'
import { db } from 'api/src/lib/db'
import { connectSimulatedCalendar } from 'api/src/sandbox/calendars/connect'
import { connectSimulatedNetwork } from 'api/src/sandbox/social/connect'
import { registry } from 'api/src/worker/registry'

import type { Agent } from './brokerage'

const ACTION_BY_KIND: Record<string, string> = {
  senderPause: 'resume',
  email: 'retry',
  feedFailed: 'retry',
  calendar_sync: 'retry',
}

/** Resolves the attention items about broken connections, as an agent would. */
export async function restoreConnections(agents: Agent[]): Promise<void> {
  const kind = { in: ['calendar_connection', 'socialAccount', ...Object.keys(ACTION_BY_KIND)] }
  const [admin] = agents
  for (const item of await db.attentionItem.findMany({ where: { resolvedAt: null, kind } })) {
    const { user, service } = agents.find(({ user }) => user.id === item.ownerId) ?? admin
    if (item.kind === 'calendar_connection') await connectSimulatedCalendar(user, service)
    else if (item.kind === 'socialAccount') {
      const where = { id: String(item.subjectId) }
      const { network } = await db.socialAccount.findUniqueOrThrow({ where })
      await connectSimulatedNetwork(
        user.id,
        network,
        user === admin.user ? 'Example Realty' : user.name
      )
    } else
      await resolveAttention(admin.user, item.id, ACTION_BY_KIND[item.kind], registry.attention)
  }
}
