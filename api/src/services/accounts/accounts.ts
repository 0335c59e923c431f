import type { AgentRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { changeAccess } from 'src/domain/accounts/team'
import { saveProfile } from 'src/domain/accounts/updateProfile'
import { DEFAULT_HOURS, weeklyRules } from 'src/domain/scheduling/rules'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { phone } from 'src/lib/phone'
import { line, optional, timeZone, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'

const profileInput = z.object({
  name: line(100).optional(),
  phone: optional(phone()),
  timeZone: timeZone().optional(),
  defaultHours: weeklyRules.optional(),
})

export const me: QueryResolvers['me'] = () =>
  db.user.findUniqueOrThrow({ where: { id: actor().id } })

export const agents: QueryResolvers['agents'] = (args) =>
  db.user.findMany({
    where: { id: ownerFilter(actor()), ...(!args.includeDeactivated && { deactivatedAt: null }) },
    orderBy: [{ deactivatedAt: { sort: 'desc', nulls: 'first' } }, { name: 'asc' }],
  })

export const updateProfile: MutationResolvers['updateProfile'] = ({ input }) =>
  saveProfile(actor().id, validate(profileInput, input))

export const changeAgentAccess: MutationResolvers['changeAgentAccess'] = ({ id, ...change }) =>
  changeAccess(id, change)

export const Agent: Complete<AgentRelationResolvers> = {
  defaultHours: (_args, { root }) => root.defaultHours ?? DEFAULT_HOURS,
  active: (_args, { root }) => !root.deactivatedAt,
}
