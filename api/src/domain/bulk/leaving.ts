import { hasLeft } from 'src/domain/accounts/team'
import { db } from 'src/lib/db'

import { progressOf } from './progress'
import { stopSending } from './sending'

export async function stopIfAgentLeft({ agentId }: { agentId: string }): Promise<void> {
  if (!(await hasLeft(db, agentId))) return
  for (const bulk of await db.bulkText.findMany({ where: { agentId, stoppedAt: null } })) {
    if ((await progressOf(bulk)).status !== 'finished') await stopSending(bulk.id)
  }
}
