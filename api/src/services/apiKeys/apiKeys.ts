import type { ApiKeyRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'

import { addApiKey, markApiKeyRevoked } from 'src/domain/accounts/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { line, validate } from 'src/lib/validation'

export const apiKeys: QueryResolvers['apiKeys'] = () =>
  db.apiKey.findMany({
    where: { userId: whereOwnedBy(getCurrentActor()), revokedAt: null },
    orderBy: { createdAt: 'desc' },
  })

export const createApiKey: MutationResolvers['createApiKey'] = ({ name }) =>
  addApiKey(getCurrentActor().id, validate(line(60), name, 'name'))

export const revokeApiKey: MutationResolvers['revokeApiKey'] = async ({ id }) => {
  await markApiKeyRevoked(getCurrentActor(), id)
  return true
}

export const ApiKey: Complete<ApiKeyRelationResolvers> = {
  ownerName: async (_args, { root }) =>
    (await db.user.findUniqueOrThrow({ where: { id: root.userId } })).name,
}
