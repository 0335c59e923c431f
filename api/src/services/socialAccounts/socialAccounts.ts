import type { SocialAccount as Account } from '@prisma/client'

import {
  chooseDestination,
  type Connection,
  finishConnecting,
  startConnecting,
} from 'src/domain/publishing/accounts/connect'
import { disconnectAccount, markAsBrokerage } from 'src/domain/publishing/accounts/manage'
import { ownerFilter, requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { providers } from 'src/providers/social'
import { type Network, NETWORKS } from 'src/providers/social/provider'
import { actor } from 'src/server/actor'
import type { Parent } from 'src/server/resolvers'

const inUse = { status: { not: 'disconnected' } } as const

async function ownAccount(id: string): Promise<Account> {
  const where = { id, ownerId: ownerFilter(actor()), ...inUse }
  const account = await db.socialAccount.findUnique({ where })
  if (!account) throw notFound('social account')
  return account
}

export const socialAccounts = (): Promise<Account[]> =>
  db.socialAccount.findMany({
    where: { ownerId: ownerFilter(actor()), ...inUse },
    orderBy: [{ network: 'asc' }, { createdAt: 'asc' }],
  })

export const availableSocialNetworks = (): Network[] =>
  NETWORKS.filter((network) => providers[network].isSetUp())

export const startSocialConnection = ({ network }: { network: Network }): string =>
  startConnecting(actor().id, network)

export const finishSocialConnection = (args: {
  code: string
  state: string
}): Promise<Connection> => finishConnecting(actor().id, args)

export const chooseSocialPage = (args: { offerId: string; externalId: string }): Promise<Account> =>
  chooseDestination(actor().id, args.offerId, args.externalId)

export const disconnectSocialAccount = async ({ id }: { id: string }): Promise<Account> =>
  disconnectAccount(await ownAccount(id))

export async function setBrokerageAccount(args: {
  id: string
  isBrokerage: boolean
}): Promise<Account> {
  requireAdmin(actor())
  return markAsBrokerage(await ownAccount(args.id), args.isBrokerage)
}

export const SocialAccount = {
  ownerName: async (_args: unknown, { root }: Parent<Account>): Promise<string> =>
    (await db.user.findUniqueOrThrow({ where: { id: root.ownerId } })).name,
}
