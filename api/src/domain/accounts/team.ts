import type { Role, User } from '@prisma/client'

import { conflict, notFound } from 'src/lib/errors'

import { withTeamLock } from './invitations'

export interface AccessChange {
  role?: Role | null
  active?: boolean | null
}

/** Whoever loses access also loses the sessions, keys and links that would bring it back. */
export const changeAccess = (id: string, { role, active }: AccessChange): Promise<User> =>
  withTeamLock(async (tx) => {
    const before = await tx.user.findUnique({ where: { id } })
    if (!before) throw notFound('agent')
    const now = new Date()
    const isActive = active ?? !before.deactivatedAt
    const user = await tx.user.update({
      where: { id },
      data: {
        role: role ?? undefined,
        deactivatedAt: isActive ? null : (before.deactivatedAt ?? now),
        ...(!isActive && {
          resetToken: null,
          sessions: { deleteMany: {} },
          apiKeys: { updateMany: { where: { revokedAt: null }, data: { revokedAt: now } } },
        }),
      },
    })
    if ((await tx.user.count({ where: { role: 'admin', deactivatedAt: null } })) === 0) {
      throw conflict('This is the only admin. Make someone else an admin first.')
    }
    if (!isActive || user.role !== 'admin') {
      await tx.invitation.deleteMany({ where: { invitedById: id } })
    }
    return user
  })
