import type { User } from '@prisma/client'
import type { MutationResolvers } from 'types/graphql'

import { changeLoginEmail } from 'src/domain/accounts/loginEmail'
import * as domain from 'src/domain/accounts/passwords'
import { throttled } from 'src/domain/accounts/throttle'
import { audit, authorOf } from 'src/domain/operations/audit/record'
import { db } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { email, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { clientAddress } from 'src/server/http'
import { sessionToken } from 'src/server/identify'
import { credentialsFor, newPassword, passwordMatches } from 'src/server/passwords'
import { currentRequest } from 'src/server/request'

export const requestPasswordReset: MutationResolvers['requestPasswordReset'] = async (args) => {
  const address = clientAddress(currentRequest())
  await domain.requestPasswordReset(validate(email(), args.email, 'email'), address)
  return true
}

export const resetPassword: MutationResolvers['resetPassword'] = async (args) => {
  const password = validate(newPassword(), args.password, 'password')
  const user = await domain.resetPassword(args.token, () => credentialsFor(password))
  await audit(authorOf(user, clientAddress(currentRequest()), 'link'), { action: 'resetPassword' })
  return user.email
}

/** Checks the password, so that a session left open is not enough to take over the account. */
async function requireCurrentPassword(currentPassword: string): Promise<User> {
  const user = await db.user.findUniqueOrThrow({ where: { id: actor().id } })
  await throttled({ email: user.email, address: clientAddress(currentRequest()) }, async () => {
    if (!passwordMatches(currentPassword, user)) {
      throw invalid('currentPassword', 'That is not your current password.')
    }
  })
  return user
}

export const changePassword: MutationResolvers['changePassword'] = async (args) => {
  const password = validate(newPassword(), args.password, 'password')
  const { id } = await requireCurrentPassword(args.currentPassword)
  await domain.changePassword(id, credentialsFor(password), sessionToken(currentRequest()))
  return true
}

export const changeEmail: MutationResolvers['changeEmail'] = async (args) => {
  const address = validate(email(), args.email, 'email')
  return changeLoginEmail((await requireCurrentPassword(args.currentPassword)).id, address)
}

export const createPasswordResetLink: MutationResolvers['createPasswordResetLink'] = async ({
  agentId,
}) => {
  const agent = await db.user.findUnique({ where: { id: agentId, deactivatedAt: null } })
  if (!agent) throw notFound('agent')
  return domain.issueResetLink(db, agent.id)
}
