import type { Role, User } from '@prisma/client'

import { raiseAttention } from 'src/domain/attention/attention'
import { coming } from 'src/domain/scheduling/properties'
import type { Tx } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { defineJob, enqueue } from 'src/lib/queue'

import { withTeamLock } from './invitations'

export interface AccessChange {
  role?: Role | null
  active?: boolean | null
}

/** An agent was deactivated, or let back in. */
export const accessChanged = defineJob<{ agentId: string }>(
  'accessChanged',
  'Following a change in the team'
)

export const hasLeft = async (tx: Tx, agentId: string): Promise<boolean> =>
  (await tx.user.count({ where: { id: agentId, deactivatedAt: { not: null } } })) > 0

/** Clients must not go on booking with someone who has left. */
async function handOver(tx: Tx, { id: agentId, name }: User): Promise<void> {
  const closed = await tx.property.updateMany({
    where: { agentId, bookingOpen: true },
    data: { bookingOpen: false },
  })
  const showings = await tx.showing.count({ where: { ...coming(), agentId } })
  if (closed.count + showings === 0) return
  await raiseAttention(tx, {
    key: `hand-over:${agentId}`,
    kind: 'hand_over',
    ownerId: null,
    title: `${name}’s properties and showings need another agent`,
    cause: `Properties closed to booking: ${closed.count}. Showings still to come: ${showings}. Assign the properties and open them again, then cancel or rebook the showings.`,
    link: { path: '/properties', label: 'Properties' },
  })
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
    if (!isActive && !before.deactivatedAt) await handOver(tx, user)
    if (isActive !== !before.deactivatedAt) await enqueue(tx, accessChanged, { agentId: id })
    return user
  })
