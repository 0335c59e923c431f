import type { MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import {
  deleteInvitation,
  findInvitation,
  inviteUser,
  redeemInvitation,
} from 'src/domain/accounts/api'
import { recordAuditEntry, toAuditAuthor } from 'src/domain/operations/api'
import { getClientAddress } from 'src/http/endpoint'
import { getCurrentActor, getCurrentRequest } from 'src/http/graphql/context'
import { db } from 'src/lib/db'
import { createCredentials, newPassword } from 'src/lib/passwords'
import { phone } from 'src/lib/phone'
import { email, line, optional, timeZone, validate } from 'src/lib/validation'

const joinInput = z.object({
  name: line(100),
  email: optional(email()),
  phone: optional(phone()),
  timeZone: timeZone(),
  brokerageName: optional(line(100)),
  password: newPassword(),
})

export const invitations: QueryResolvers['invitations'] = () =>
  db.invitation.findMany({ where: { expiresAt: { gt: new Date() } }, orderBy: { email: 'asc' } })

export const invitation: QueryResolvers['invitation'] = ({ token }) => findInvitation(db, token)

export const inviteAgent: MutationResolvers['inviteAgent'] = (args) =>
  inviteUser(getCurrentActor().id, validate(email(), args.email, 'email'), args.role)

export const revokeInvitation: MutationResolvers['revokeInvitation'] = async ({ id }) => {
  await deleteInvitation(id)
  return true
}

export const acceptInvitation: MutationResolvers['acceptInvitation'] = async (args) => {
  const { password, ...person } = validate(joinInput, args.input)
  const user = await redeemInvitation(args.token, {
    ...person,
    credentials: () => createCredentials(password),
  })
  await recordAuditEntry(toAuditAuthor(user, getClientAddress(getCurrentRequest()), 'link'), {
    action: 'acceptInvitation',
    args: { role: user.role },
  })
  return user.email
}
