import type { SocialAccount as Account } from '@prisma/client'
import type {
  MutationResolvers,
  QueryResolvers,
  SocialAccountRelationResolvers,
} from 'types/graphql'

import {
  chooseSocialDestination,
  finishSocialOAuth,
  removeSocialConnection,
  setIsBrokerageAccount,
  startSocialOAuth,
} from 'src/domain/posts/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy, requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { socialProviders } from 'src/providers/social'
import { NETWORKS } from 'src/providers/social/provider'

const NOT_DISCONNECTED = { status: { not: 'disconnected' } } as const

async function requireOwnAccount(id: string): Promise<Account> {
  const where = { id, ownerId: whereOwnedBy(getCurrentActor()), ...NOT_DISCONNECTED }
  const account = await db.socialAccount.findUnique({ where })
  if (!account) throw notFound('social account')
  return account
}

export const socialAccounts: QueryResolvers['socialAccounts'] = () =>
  db.socialAccount.findMany({
    where: { ownerId: whereOwnedBy(getCurrentActor()), ...NOT_DISCONNECTED },
    orderBy: [{ network: 'asc' }, { createdAt: 'asc' }],
  })

export const availableSocialNetworks: QueryResolvers['availableSocialNetworks'] = () =>
  NETWORKS.filter((network) => socialProviders[network].isSetUp())

export const startSocialConnection: MutationResolvers['startSocialConnection'] = ({ network }) =>
  startSocialOAuth(getCurrentActor().id, network)

export const finishSocialConnection: MutationResolvers['finishSocialConnection'] = (args) =>
  finishSocialOAuth(getCurrentActor().id, args)

export const chooseSocialPage: MutationResolvers['chooseSocialPage'] = (args) =>
  chooseSocialDestination(getCurrentActor().id, args.offerId, args.externalId)

export const disconnectSocialAccount: MutationResolvers['disconnectSocialAccount'] = async ({
  id,
}) => removeSocialConnection(await requireOwnAccount(id))

export const setBrokerageAccount: MutationResolvers['setBrokerageAccount'] = async (args) => {
  requireAdmin(getCurrentActor())
  return setIsBrokerageAccount(await requireOwnAccount(args.id), args.isBrokerage)
}

export const SocialAccount: Complete<SocialAccountRelationResolvers> = {
  ownerName: async (_args, { root }) =>
    (await db.user.findUniqueOrThrow({ where: { id: root.ownerId } })).name,
}
