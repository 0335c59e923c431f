import type { Thread } from '@prisma/client'

import { upsertContact } from 'src/domain/contacts'
import type { Tx } from 'src/lib/db'

import { upsertThread } from '../inbox/threads'

export interface InboundAddresses {
  from: string
  to: string
  messagingServiceSid?: string | null
}

/**
 * Picks the agent who owns the receiving number, or else who last texted the person, or else who
 * has them as a contact. A notice has no thread, but counts as texting someone who is not a
 * colleague, such as a seller.
 */
async function chooseAgent(
  tx: Tx,
  { from, to, messagingServiceSid }: InboundAddresses
): Promise<string | null> {
  const [found] = await tx.$queryRaw<{ agentId: string }[]>`
    select "agentId" from (
      select "agentId", 0 as rank, null::timestamptz as at from "AgentSender"
      where "phoneNumber" = ${to} or "messagingServiceSid" = ${messagingServiceSid ?? null}
      union all
      select "agentId", 1, "dealtAt" from "Thread" where phone = ${from} and "dealtAt" is not null
      union all
      select "agentId", 1, at from "Message"
      where "to" = ${from} and purpose = 'notice' and sid is not null
        and not exists (select from "User" where phone = ${from} and "deactivatedAt" is null)
      union all
      select "agentId", 2, "createdAt" from "Contact" where phone = ${from}
    ) candidate join "User" agent on agent.id = "agentId" and agent."deactivatedAt" is null
    order by rank, at desc limit 1`
  return found?.agentId ?? null
}

/**
 * Finds or creates the thread and contact for an inbound text. Without an agent it uses the shared
 * queue.
 */
export async function routeInboundText(tx: Tx, route: InboundAddresses): Promise<Thread> {
  const phoneAndAgent = { phone: route.from, agentId: await chooseAgent(tx, route) }
  const thread = await tx.thread.findFirst({ where: phoneAndAgent })
  if (thread?.contactId) return thread
  return upsertThread(tx, {
    ...phoneAndAgent,
    contactId: (await upsertContact(tx, phoneAndAgent)).id,
  })
}
