import type { Role, User } from '@prisma/client'

import { accessChangedJob, withTeamLock } from 'src/domain/accounts'
import { raiseAttention } from 'src/domain/attention'
import { whereUpcomingShowing } from 'src/domain/showings'
import type { Tx } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'

interface AccessChange {
  role?: Role | null
  active?: boolean | null
}

/** Closes booking and raises an attention item, so that no client books with an agent who left. */
async function closeBookingAndFlagAgent(tx: Tx, { id: agentId, name }: User): Promise<void> {
  const closed = await tx.property.updateMany({
    where: { agentId, bookingOpen: true },
    data: { bookingOpen: false },
  })
  const showings = await tx.showing.count({ where: { ...whereUpcomingShowing(), agentId } })
  if (closed.count + showings === 0) return
  await raiseAttention(tx, {
    key: `hand-over:${agentId}`,
    kind: 'hand_over',
    ownerId: null,
    title: `${name}’s properties and showings need another agent`,
    cause: `Properties closed to booking: ${closed.count}. Upcoming showings: ${showings}. Assign the properties and open them again, then cancel or rebook the showings.`,
    link: { path: '/properties', label: 'Properties' },
  })
}

/**
 * Changes a user's role or active state. Deactivating also revokes their sessions, keys and links.
 */
export const changeUserAccess = (id: string, { role, active }: AccessChange): Promise<User> =>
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
    if (!isActive && !before.deactivatedAt) await closeBookingAndFlagAgent(tx, user)
    if (isActive !== !before.deactivatedAt) await enqueue(tx, accessChangedJob, { agentId: id })
    return user
  })
