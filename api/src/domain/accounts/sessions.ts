import type { User } from '@prisma/client'

import { generateToken, sha256 } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

export const SESSION_LIFETIME = 30 * DAY

/** Stores a row for each login, because a cookie alone cannot be revoked. */
export async function startSession(userId: string): Promise<string> {
  const token = generateToken()
  await db.session.deleteMany({ where: { userId, expiresAt: { lt: new Date() } } })
  await db.session.create({
    data: { hash: sha256(token), userId, expiresAt: fromNow(SESSION_LIFETIME) },
  })
  return token
}

export const findSessionOwner = (token: string): Promise<User | null> =>
  db.user.findFirst({
    where: {
      deactivatedAt: null,
      sessions: { some: { hash: sha256(token), expiresAt: { gt: new Date() } } },
    },
  })

export async function endSession(token: string): Promise<void> {
  await db.session.deleteMany({ where: { hash: sha256(token) } })
}
