import type { User } from '@prisma/client'

import { queueEmail } from 'src/domain/email'
import { buildPublicUrl } from 'src/lib/config'
import { generateToken, sha256 } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { conflict, UserError } from 'src/lib/errors'
import type { Credentials } from 'src/lib/passwords'
import { enforceRateLimit } from 'src/lib/rateLimit'
import { fromNow, HOUR } from 'src/lib/time'
import { isEmailConfigured } from 'src/providers/email/settings'

import { clearFailedLogins } from './loginRateLimit'

/** Hashing is slow by design, so it is delayed until an anonymous caller's link is checked. */
export type LazyCredentials = () => Credentials

export const expiredLinkError = (): UserError =>
  new UserError(404, 'not_found', 'This link has expired or has been used.')

export const NO_RESET_TOKEN = { resetToken: null, resetTokenExpiresAt: null }

/**
 * Replaces the user's earlier link. The token follows a #, so browsers never send it to a server.
 */
export async function issueResetLink(tx: Tx, userId: string): Promise<string> {
  const token = generateToken()
  await tx.user.update({
    where: { id: userId },
    data: { resetToken: sha256(token), resetTokenExpiresAt: fromNow(2 * HOUR) },
  })
  return buildPublicUrl(`/reset-password#${token}`)
}

/** Responds the same way whether or not the address has an account. */
export async function requestPasswordReset(email: string, address: string): Promise<void> {
  if (!isEmailConfigured())
    throw conflict('Email is not set up here. Ask an admin for a reset link.')
  const limit = { windowMs: HOUR, message: 'Too many requests. Try again in an hour.' }
  await enforceRateLimit(db, { key: `reset:address:${address}`, max: 10, ...limit })
  await enforceRateLimit(db, { key: `reset:account:${sha256(email)}`, max: 3, ...limit })

  const user = await db.user.findUnique({ where: { email, deactivatedAt: null } })
  if (!user) return
  await db.$transaction(async (tx) => {
    const link = await issueResetLink(tx, user.id)
    await queueEmail(tx, {
      key: `password-reset:${sha256(link)}`,
      ownerId: user.id,
      to: user.email,
      subject: 'Reset your Porchlight password',
      text: [
        'Choose a new password with this link. It works once, within two hours.',
        link,
        'If you did not ask for this, ignore this email. Your password has not changed.',
      ].join('\n\n'),
    })
  })
}

export async function resetPassword(token: string, credentials: LazyCredentials): Promise<User> {
  return db.$transaction(async (tx) => {
    const [user] = await tx.user.updateManyAndReturn({
      where: {
        resetToken: sha256(token),
        resetTokenExpiresAt: { gt: new Date() },
        deactivatedAt: null,
      },
      data: NO_RESET_TOKEN,
    })
    if (!user) throw expiredLinkError()
    await tx.user.update({ where: { id: user.id }, data: credentials() })
    await tx.session.deleteMany({ where: { userId: user.id } })
    await clearFailedLogins(tx, user.email)
    return user
  })
}

/** Ends all of the user's sessions except the current one. */
export async function changePassword(
  userId: string,
  credentials: Credentials,
  sessionToken = ''
): Promise<void> {
  await db.user.update({
    where: { id: userId },
    data: {
      ...credentials,
      ...NO_RESET_TOKEN,
      sessions: { deleteMany: { hash: { not: sha256(sessionToken) } } },
    },
  })
}
