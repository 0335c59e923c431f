import { Prisma } from '@prisma/client'

import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

interface FollowUpStats {
  sent: number
  deliveryRate: number | null
  replyRate: number | null
}

/** Counts the last 90 days, for one agent or, without an ID, for all of them. */
export async function loadFollowUpStats(agentId: string | undefined): Promise<FollowUpStats> {
  const [{ sent, delivered, replied }] = await db.$queryRaw<Record<string, number>[]>`
    select count(*)::int as sent, count("repliedAt")::int as replied,
      count(*) filter (where message.status in ('delivered', 'read'))::int as delivered
    from "FollowUp" follow_up join "Message" message on message.id = follow_up."messageId"
    where follow_up.status = 'sent' and "sendAt" > ${fromNow(-90 * DAY)}
      ${agentId ? Prisma.sql`and follow_up."agentId" = ${agentId}` : Prisma.empty}`
  const share = (part: number): number | null => (sent > 0 ? part / sent : null)
  return { sent, deliveryRate: share(delivered), replyRate: share(replied) }
}
