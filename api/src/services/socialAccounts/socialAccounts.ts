import type { SocialAccount as Account } from '@prisma/client'
import type {
  MutationResolvers,
  QueryResolvers,
  SocialAccountRelationResolvers,
} from 'types/graphql'

import {
  chooseDestination,
  finishConnecting,
  startConnecting,
} from 'src/domain/publishing/accounts/connect'
import { disconnectAccount, markAsBrokerage } from 'src/domain/publishing/accounts/manage'
import { ownerFilter, requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { providers } from 'src/providers/social'
import { NETWORKS } from 'src/providers/social/provider'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'

const NOT_DISCONNECTED = { status: { not: 'disconnected' } } as const

async function requireOwnAccount(id: string): Promise<Account> {
  const where = { id, ownerId: ownerFilter(actor()), ...NOT_DISCONNECTED }
  const account = await db.socialAccount.findUnique({ where })
  if (!account) throw notFound('social account')
  return account
}

export const socialAccounts: QueryResolvers['socialAccounts'] = () =>
  db.socialAccount.findMany({
    where: { ownerId: ownerFilter(actor()), ...NOT_DISCONNECTED },
    orderBy: [{ network: 'asc' }, { createdAt: 'asc' }],
  })

export const availableSocialNetworks: QueryResolvers['availableSocialNetworks'] = () =>
  NETWORKS.filter((network) => providers[network].isSetUp())

export const startSocialConnection: MutationResolvers['startSocialConnection'] = ({ network }) =>
  startConnecting(actor().id, network)

export const finishSocialConnection: MutationResolvers['finishSocialConnection'] = (args) =>
  finishConnecting(actor().id, args)

export const chooseSocialPage: MutationResolvers['chooseSocialPage'] = (args) =>
  chooseDestination(actor().id, args.offerId, args.externalId)

export const disconnectSocialAccount: MutationResolvers['disconnectSocialAccount'] = async ({
  id,
}) => disconnectAccount(await requireOwnAccount(id))

export const setBrokerageAccount: MutationResolvers['setBrokerageAccount'] = async (args) => {
  requireAdmin(actor())
  return markAsBrokerage(await requireOwnAccount(args.id), args.isBrokerage)
}

export const SocialAccount: Complete<SocialAccountRelationResolvers> = {
  ownerName: async (_args, { root }) =>
    (await db.user.findUniqueOrThrow({ where: { id: root.ownerId } })).name,
}
