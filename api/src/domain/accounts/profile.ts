import type { Prisma, User } from '@prisma/client'

import { db } from 'src/lib/db'
import { invalid } from 'src/lib/errors'

import { NO_RESET_TOKEN } from './passwords'
import { withTeamLock } from './team'

export const saveProfile = (
  userId: string,
  changes: Pick<Prisma.UserUpdateInput, 'name' | 'phone' | 'timeZone' | 'defaultHours'>
): Promise<User> => db.user.update({ where: { id: userId }, data: changes })

/** Also cancels any reset link, because it was sent to the old address. */
export const changeLoginEmail = (userId: string, email: string): Promise<User> =>
  withTeamLock(async (tx) => {
    const others = await tx.user.count({ where: { email, id: { not: userId } } })
    const invited = await tx.invitation.count({ where: { email, expiresAt: { gt: new Date() } } })
    if (others || invited) {
      throw invalid('email', 'Someone else has an account or an invitation with this address.')
    }
    return tx.user.update({ where: { id: userId }, data: { email, ...NO_RESET_TOKEN } })
  })
