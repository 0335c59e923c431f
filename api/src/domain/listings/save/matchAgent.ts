import type { User } from '@prisma/client'

import type { ListingFacts } from '../facts'

export type ListingAgent = Pick<User, 'id' | 'name' | 'email' | 'timeZone'>

/** Returns the same key for "Rivera, Dana M." and "Dana Rivera". */
const toNameKey = (name: string): string =>
  (
    name
      .normalize('NFD')
      .toLowerCase()
      .replace(/[\p{M}'’]/gu, '')
      .match(/\p{L}{2,}/gu) ?? []
  )
    .sort()
    .join(' ')

/** Returns a function that finds a listing's agent by email, or else by a unique name. */
export function createAgentMatcher(
  agents: ListingAgent[]
): (facts: Pick<ListingFacts, 'agentEmail' | 'agentName'>) => ListingAgent | undefined {
  const byEmail = new Map(agents.map((agent) => [agent.email.toLowerCase(), agent]))
  const byName = new Map<string, ListingAgent | undefined>()
  for (const agent of agents) {
    const key = toNameKey(agent.name)
    if (key) byName.set(key, byName.has(key) ? undefined : agent)
  }
  return ({ agentEmail, agentName }) =>
    byEmail.get(agentEmail?.toLowerCase() ?? '') ?? byName.get(toNameKey(agentName ?? ''))
}
