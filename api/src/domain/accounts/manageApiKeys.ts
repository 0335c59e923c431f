import { issueApiKey } from 'src/domain/accounts/apiKeys'
import { type Actor, ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'

const MAX_API_KEYS = 25

/** Issues a key unless the user already has the maximum number. */
export async function addApiKey(userId: string, name: string): ReturnType<typeof issueApiKey> {
  if ((await db.apiKey.count({ where: { userId, revokedAt: null } })) >= MAX_API_KEYS) {
    throw conflict(`You can have ${MAX_API_KEYS} API keys. Revoke one first.`)
  }
  return issueApiKey(db, userId, name)
}

export async function markApiKeyRevoked(actor: Actor, id: string): Promise<void> {
  const { count } = await db.apiKey.updateMany({
    where: { id, userId: ownerFilter(actor), revokedAt: null },
    data: { revokedAt: new Date() },
  })
  if (count === 0) throw notFound('API key')
}
