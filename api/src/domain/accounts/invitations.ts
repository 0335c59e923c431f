import type { Invitation, Prisma, Role, User } from '@prisma/client'

import { publicUrl } from 'src/lib/config'
import { randomToken, sha256 } from 'src/lib/crypto'
import { db, lock, type Tx } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { DAY, fromNow } from 'src/lib/time'

import { deadLink, type LazyCredentials } from './passwords'

export interface IssuedInvitation {
  invitation: Invitation
  /** Shown this once; only its token's hash is kept. */
  url: string
}

interface Newcomer extends Pick<User, 'name' | 'timeZone'> {
  credentials: LazyCredentials
  phone?: string | null
  /** These two are the first admin's to give. */
  email?: string | null
  brokerageName?: string | null
}

/** Changes to who is on the team take turns, since each checks the team as a whole. */
export const withTeamLock = <Result>(work: (tx: Tx) => Promise<Result>): Promise<Result> =>
  db.$transaction(async (tx) => {
    await lock(tx, 'team')
    return work(tx)
  })

async function issue(
  tx: Tx,
  data: Pick<Prisma.InvitationUncheckedCreateInput, 'email' | 'role' | 'invitedById'>
): Promise<IssuedInvitation> {
  const token = randomToken()
  const invitation = await tx.invitation.create({
    data: { ...data, hash: sha256(token), expiresAt: fromNow(7 * DAY) },
  })
  return { invitation, url: publicUrl(`/join/${token}`) }
}

/** Inviting an address again replaces its earlier link. */
export const invite = (invitedById: string, email: string, role: Role): Promise<IssuedInvitation> =>
  withTeamLock(async (tx) => {
    if (await tx.user.count({ where: { email } })) {
      throw invalid('email', 'Someone with this address already has an account.')
    }
    await tx.invitation.deleteMany({ where: { email } })
    return issue(tx, { email, role, invitedById })
  })

/** Null once anyone has joined. Each start makes another; the first one used ends them all. */
export const firstAdminLink = (): Promise<string | null> =>
  withTeamLock(async (tx) =>
    (await tx.user.count()) === 0 ? (await issue(tx, { role: 'admin' })).url : null
  )

export const findInvitation = (tx: Tx, token: string): Promise<Invitation | null> =>
  tx.invitation.findUnique({ where: { hash: sha256(token), expiresAt: { gt: new Date() } } })

export const acceptInvitation = (token: string, newcomer: Newcomer): Promise<User> =>
  withTeamLock(async (tx) => {
    const invitation = await findInvitation(tx, token)
    if (!invitation) throw deadLink()
    const email = invitation.email ?? newcomer.email
    if (!email) throw invalid('email', 'This is required.')

    const { name, phone, timeZone, credentials, brokerageName } = newcomer
    await tx.invitation.deleteMany({ where: { email: invitation.email } })
    if (!invitation.email && brokerageName) {
      await tx.installation.updateMany({ data: { brokerageName } })
    }
    return tx.user.create({
      data: { email, role: invitation.role, name, phone, timeZone, ...credentials() },
    })
  })
