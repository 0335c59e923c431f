import type { ApiKey as Key } from '@prisma/client'

import { issueApiKey } from 'src/domain/accounts/apiKeys'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { line, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'

const MAX_KEYS = 25

export const apiKeys = (): Promise<Key[]> =>
  db.apiKey.findMany({
    where: { userId: ownerFilter(actor()), revokedAt: null },
    orderBy: { createdAt: 'desc' },
  })

export async function createApiKey(args: { name: string }): ReturnType<typeof issueApiKey> {
  const name = validate(line(60), args.name, 'name')
  const userId = actor().id
  if ((await db.apiKey.count({ where: { userId, revokedAt: null } })) >= MAX_KEYS) {
    throw conflict(`You can have ${MAX_KEYS} API keys. Revoke one first.`)
  }
  return issueApiKey(db, userId, name)
}

export async function revokeApiKey({ id }: { id: string }): Promise<boolean> {
  const { count } = await db.apiKey.updateMany({
    where: { id, userId: ownerFilter(actor()), revokedAt: null },
    data: { revokedAt: new Date() },
  })
  if (count === 0) throw notFound('API key')
  return true
}

export const ApiKey = {
  ownerName: async (_args: unknown, { root }: { root: Key }): Promise<string> =>
    (await db.user.findUniqueOrThrow({ where: { id: root.userId } })).name,
}
