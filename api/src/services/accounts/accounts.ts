import type { User } from '@prisma/client'
import { z } from 'zod'

import { type AccessChange, changeAccess } from 'src/domain/accounts/team'
import { DEFAULT_HOURS, weeklyRules } from 'src/domain/scheduling/rules'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { phone } from 'src/lib/phone'
import { line, optional, timeZone, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'

const PROFILE = z.object({
  name: line(100).optional(),
  phone: optional(phone()),
  timeZone: timeZone().optional(),
  defaultHours: weeklyRules.optional(),
})

export const me = (): Promise<User> => db.user.findUniqueOrThrow({ where: { id: actor().id } })

export const agents = (args: { includeDeactivated?: boolean | null }): Promise<User[]> =>
  db.user.findMany({
    where: { id: ownerFilter(actor()), ...(!args.includeDeactivated && { deactivatedAt: null }) },
    orderBy: [{ deactivatedAt: { sort: 'desc', nulls: 'first' } }, { name: 'asc' }],
  })

export const updateProfile = ({ input }: { input: unknown }): Promise<User> =>
  db.user.update({ where: { id: actor().id }, data: validate(PROFILE, input) })

export const changeAgentAccess = ({
  id,
  ...change
}: { id: string } & AccessChange): Promise<User> => changeAccess(id, change)

export const Agent = {
  defaultHours: (_args: unknown, { root }: { root: User }): unknown =>
    root.defaultHours ?? DEFAULT_HOURS,
  active: (_args: unknown, { root }: { root: User }): boolean => !root.deactivatedAt,
}
