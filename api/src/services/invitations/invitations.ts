import type { MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { deleteInvitation } from 'src/domain/accounts/deleteInvitation'
import { findInvitation, invite, redeemInvitation } from 'src/domain/accounts/invitations'
import { audit, authorOf } from 'src/domain/operations/audit/record'
import { db } from 'src/lib/db'
import { phone } from 'src/lib/phone'
import { email, line, optional, timeZone, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { clientAddress } from 'src/server/http'
import { credentialsFor, newPassword } from 'src/server/passwords'
import { currentRequest } from 'src/server/request'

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
  invite(actor().id, validate(email(), args.email, 'email'), args.role)

export const revokeInvitation: MutationResolvers['revokeInvitation'] = async ({ id }) => {
  await deleteInvitation(id)
  return true
}

export const acceptInvitation: MutationResolvers['acceptInvitation'] = async (args) => {
  const { password, ...person } = validate(joinInput, args.input)
  const user = await redeemInvitation(args.token, {
    ...person,
    credentials: () => credentialsFor(password),
  })
  await audit(authorOf(user, clientAddress(currentRequest()), 'link'), {
    action: 'acceptInvitation',
    args: { role: user.role },
  })
  return user.email
}
