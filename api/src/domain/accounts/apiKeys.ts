import type { ApiKey, User } from '@prisma/client'

import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { generateToken, sha256 } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { fromNow, MINUTE } from 'src/lib/time'

export const API_KEY_PREFIX = 'plk_'

/** Returns the secret once. Only its hash is stored. */
export async function issueApiKey(
  tx: Tx,
  userId: string,
  name: string
): Promise<{ apiKey: ApiKey; secret: string }> {
  const secret = API_KEY_PREFIX + generateToken()
  const data = { userId, name, hash: sha256(secret), lastFour: secret.slice(-4) }
  return { apiKey: await tx.apiKey.create({ data }), secret }
}

export async function findApiKeyOwner(secret: string): Promise<User | null> {
  const key = await db.apiKey.findUnique({
    where: { hash: sha256(secret), revokedAt: null, user: { deactivatedAt: null } },
    include: { user: true },
  })
  if (key && (!key.lastUsedAt || key.lastUsedAt < fromNow(-MINUTE))) {
    await db.apiKey.update({ where: { id: key.id }, data: { lastUsedAt: new Date() } })
  }
  return key?.user ?? null
}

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
    where: { id, userId: whereOwnedBy(actor), revokedAt: null },
    data: { revokedAt: new Date() },
  })
  if (count === 0) throw notFound('API key')
}
