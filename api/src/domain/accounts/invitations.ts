import type { Invitation, Prisma, Role, User } from '@prisma/client'

import { buildPublicUrl } from 'src/lib/config'
import { generateToken, sha256 } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { DAY, fromNow } from 'src/lib/time'

import { expiredLinkError, type LazyCredentials } from './passwords'
import { withTeamLock } from './team'

interface IssuedInvitation {
  invitation: Invitation
  /** The link is shown once. Only the hash of its token is stored. */
  url: string
}

interface NewUser extends Pick<User, 'name' | 'timeZone'> {
  credentials: LazyCredentials
  phone?: string | null
  /** Only the first admin enters the email address and the brokerage name. */
  email?: string | null
  brokerageName?: string | null
}

async function issueInvitation(
  tx: Tx,
  data: Pick<Prisma.InvitationUncheckedCreateInput, 'email' | 'role' | 'invitedById'>
): Promise<IssuedInvitation> {
  const token = generateToken()
  const invitation = await tx.invitation.create({
    data: { ...data, hash: sha256(token), expiresAt: fromNow(7 * DAY) },
  })
  return { invitation, url: buildPublicUrl(`/join/${token}`) }
}

/** Inviting an address again replaces its earlier link. */
export const inviteUser = (
  invitedById: string,
  email: string,
  role: Role
): Promise<IssuedInvitation> =>
  withTeamLock(async (tx) => {
    if (await tx.user.count({ where: { email } })) {
      throw invalid('email', 'Someone with this address already has an account.')
    }
    await tx.invitation.deleteMany({ where: { email } })
    return issueInvitation(tx, { email, role, invitedById })
  })

/**
 * Returns null once a user exists. Each start issues a new link, and using one cancels them all.
 */
export const issueFirstAdminLink = (): Promise<string | null> =>
  withTeamLock(async (tx) =>
    (await tx.user.count()) === 0 ? (await issueInvitation(tx, { role: 'admin' })).url : null
  )

export const findInvitation = (tx: Tx, token: string): Promise<Invitation | null> =>
  tx.invitation.findUnique({ where: { hash: sha256(token), expiresAt: { gt: new Date() } } })

export const redeemInvitation = (token: string, newUser: NewUser): Promise<User> =>
  withTeamLock(async (tx) => {
    const invitation = await findInvitation(tx, token)
    if (!invitation) throw expiredLinkError()
    const email = invitation.email ?? newUser.email
    if (!email) throw invalid('email', 'This is required.')

    const { name, phone, timeZone, credentials, brokerageName } = newUser
    await tx.invitation.deleteMany({ where: { email: invitation.email } })
    if (!invitation.email && brokerageName) {
      await tx.installation.updateMany({ data: { brokerageName } })
    }
    return tx.user.create({
      data: { email, role: invitation.role, name, phone, timeZone, ...credentials() },
    })
  })

export async function deleteInvitation(id: string): Promise<void> {
  const { count } = await db.invitation.deleteMany({ where: { id } })
  if (count === 0) throw notFound('invitation')
}
