import type { User } from '@prisma/client'
import type { MutationResolvers } from 'types/graphql'

import { changeLoginEmail, withLoginRateLimit } from 'src/domain/accounts/api'
import * as domain from 'src/domain/accounts/api'
import { recordAuditEntry, toAuditAuthor } from 'src/domain/operations/api'
import { getClientAddress } from 'src/http/endpoint'
import { getCurrentActor, getCurrentRequest } from 'src/http/graphql/context'
import { readSessionToken } from 'src/http/identifyCaller'
import { db } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { createCredentials, newPassword, passwordMatches } from 'src/lib/passwords'
import { email, validate } from 'src/lib/validation'

export const requestPasswordReset: MutationResolvers['requestPasswordReset'] = async (args) => {
  const address = getClientAddress(getCurrentRequest())
  await domain.requestPasswordReset(validate(email(), args.email, 'email'), address)
  return true
}

export const resetPassword: MutationResolvers['resetPassword'] = async (args) => {
  const password = validate(newPassword(), args.password, 'password')
  const user = await domain.resetPassword(args.token, () => createCredentials(password))
  await recordAuditEntry(toAuditAuthor(user, getClientAddress(getCurrentRequest()), 'link'), {
    action: 'resetPassword',
  })
  return user.email
}

/** Checks the password, so that a session left open is not enough to take over the account. */
async function requireCurrentPassword(currentPassword: string): Promise<User> {
  const user = await db.user.findUniqueOrThrow({ where: { id: getCurrentActor().id } })
  await withLoginRateLimit(
    { email: user.email, address: getClientAddress(getCurrentRequest()) },
    async () => {
      if (!passwordMatches(currentPassword, user)) {
        throw invalid('currentPassword', 'That is not your current password.')
      }
    }
  )
  return user
}

export const changePassword: MutationResolvers['changePassword'] = async (args) => {
  const password = validate(newPassword(), args.password, 'password')
  const { id } = await requireCurrentPassword(args.currentPassword)
  await domain.changePassword(
    id,
    createCredentials(password),
    readSessionToken(getCurrentRequest())
  )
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
