import type { AgentRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { saveProfile } from 'src/domain/accounts/api'
import { changeUserAccess } from 'src/domain/operations/api'
import { DEFAULT_HOURS, weeklyRulesSchema } from 'src/domain/properties/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { phone } from 'src/lib/phone'
import { line, optional, timeZone, validate } from 'src/lib/validation'

const profileInput = z.object({
  name: line(100).optional(),
  phone: optional(phone()),
  timeZone: timeZone().optional(),
  defaultHours: weeklyRulesSchema.optional(),
})

export const me: QueryResolvers['me'] = () =>
  db.user.findUniqueOrThrow({ where: { id: getCurrentActor().id } })

export const agents: QueryResolvers['agents'] = (args) =>
  db.user.findMany({
    where: {
      id: whereOwnedBy(getCurrentActor()),
      ...(!args.includeDeactivated && { deactivatedAt: null }),
    },
    orderBy: [{ deactivatedAt: { sort: 'desc', nulls: 'first' } }, { name: 'asc' }],
  })

export const updateProfile: MutationResolvers['updateProfile'] = ({ input }) =>
  saveProfile(getCurrentActor().id, validate(profileInput, input))

export const changeAgentAccess: MutationResolvers['changeAgentAccess'] = ({ id, ...change }) =>
  changeUserAccess(id, change)

export const Agent: Complete<AgentRelationResolvers> = {
  defaultHours: (_args, { root }) => root.defaultHours ?? DEFAULT_HOURS,
  active: (_args, { root }) => !root.deactivatedAt,
}
