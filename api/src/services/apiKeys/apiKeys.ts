import type { ApiKeyRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'

import { addApiKey, markApiKeyRevoked } from 'src/domain/accounts/manageApiKeys'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { line, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'

export const apiKeys: QueryResolvers['apiKeys'] = () =>
  db.apiKey.findMany({
    where: { userId: ownerFilter(actor()), revokedAt: null },
    orderBy: { createdAt: 'desc' },
  })

export const createApiKey: MutationResolvers['createApiKey'] = ({ name }) =>
  addApiKey(actor().id, validate(line(60), name, 'name'))

export const revokeApiKey: MutationResolvers['revokeApiKey'] = async ({ id }) => {
  await markApiKeyRevoked(actor(), id)
  return true
}

export const ApiKey: Complete<ApiKeyRelationResolvers> = {
  ownerName: async (_args, { root }) =>
    (await db.user.findUniqueOrThrow({ where: { id: root.userId } })).name,
}
