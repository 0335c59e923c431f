import { isDeactivated } from 'src/domain/accounts'
import { db } from 'src/lib/db'

import { loadBulkProgress } from './bulkProgress'
import { stopBulkSending } from './sendBulkText'

export async function stopBulkTextsIfAgentLeft({ agentId }: { agentId: string }): Promise<void> {
  if (!(await isDeactivated(db, agentId))) return
  for (const bulk of await db.bulkText.findMany({ where: { agentId, stoppedAt: null } })) {
    if ((await loadBulkProgress(bulk)).status !== 'finished') await stopBulkSending(bulk.id)
  }
}
