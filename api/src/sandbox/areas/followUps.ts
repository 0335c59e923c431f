import { DEFAULT_FOLLOW_UP_RULE } from 'src/domain/followUps/rules'
import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { hubspotSimulator } from '../crm/hubspot'
import { salesforceSimulator } from '../crm/salesforce'
import { addSampleMeetings } from '../samples/meetings'

import type { SandboxArea } from './sandboxArea'

export const followUpsSandbox: SandboxArea = {
  simulators: [hubspotSimulator, salesforceSimulator],

  async connect({ agents }) {
    // The rules date from yesterday, so a meeting that has just ended gets a follow-up.
    const yesterday = fromNow(-DAY)
    await db.followUpRule.createMany({
      data: agents.map(({ id }) => ({
        ...DEFAULT_FOLLOW_UP_RULE,
        agentId: id,
        enabledAt: yesterday,
      })),
    })
    await db.calendar.updateMany({
      where: { checkedSince: { not: null } },
      data: { checkedSince: yesterday },
    })
  },

  addSampleData: ({ admin }) => addSampleMeetings(admin),
}
