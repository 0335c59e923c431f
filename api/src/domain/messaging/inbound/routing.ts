import type { Thread } from '@prisma/client'

import { upsertContact } from 'src/domain/contacts/contacts'
import type { Tx } from 'src/lib/db'

import { threadFor } from '../inbox/threads'

export interface Route {
  from: string
  to: string
  messagingServiceSid?: string | null
}

/**
 * Whose number it came to; else who last dealt with that person; else who has them as a contact.
 * A notice has no thread, yet counts as dealing with someone who is not a colleague, such as a seller.
 */
async function agentFor(tx: Tx, { from, to, messagingServiceSid }: Route): Promise<string | null> {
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

/** The thread that an inbound text belongs in, with its contact; the shared queue's if nobody's. */
export async function routeInbound(tx: Tx, route: Route): Promise<Thread> {
  const party = { phone: route.from, agentId: await agentFor(tx, route) }
  const thread = await tx.thread.findFirst({ where: party })
  if (thread?.contactId) return thread
  return threadFor(tx, { ...party, contactId: (await upsertContact(tx, party)).id })
}
