import type { Invitation, Role } from '@prisma/client'
import { z } from 'zod'

import * as domain from 'src/domain/accounts/invitations'
import { audit, authorOf } from 'src/domain/operations/audit/record'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { email, line, optional, timeZone, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { clientAddress } from 'src/server/http'
import { credentialsFor, newPassword } from 'src/server/passwords'
import { currentRequest } from 'src/server/request'

const JOIN = z.object({
  name: line(100),
  email: optional(email()),
  phone: optional(phone()),
  timeZone: timeZone(),
  brokerageName: optional(line(100)),
  password: newPassword(),
})

export const invitations = (): Promise<Invitation[]> =>
  db.invitation.findMany({ where: { expiresAt: { gt: new Date() } }, orderBy: { email: 'asc' } })

export const invitation = ({ token }: { token: string }): Promise<Invitation | null> =>
  domain.findInvitation(db, token)

export const inviteAgent = (args: {
  email: string
  role: Role
}): Promise<domain.IssuedInvitation> =>
  domain.invite(actor().id, validate(email(), args.email, 'email'), args.role)

export async function revokeInvitation({ id }: { id: string }): Promise<boolean> {
  const { count } = await db.invitation.deleteMany({ where: { id } })
  if (count === 0) throw notFound('invitation')
  return true
}

export async function acceptInvitation(args: { token: string; input: unknown }): Promise<string> {
  const { password, ...person } = validate(JOIN, args.input)
  const user = await domain.acceptInvitation(args.token, {
    ...person,
    credentials: () => credentialsFor(password),
  })
  await audit(authorOf(user, clientAddress(currentRequest()), 'link'), {
    action: 'acceptInvitation',
    args: { role: user.role },
  })
  return user.email
}
