import type { ApiKey, User } from '@prisma/client'

import { randomToken, sha256 } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'

export const API_KEY_PREFIX = 'plk_'

/** Returns the secret once. Only its hash is stored. */
export async function issueApiKey(
  tx: Tx,
  userId: string,
  name: string
): Promise<{ apiKey: ApiKey; secret: string }> {
  const secret = API_KEY_PREFIX + randomToken()
  const data = { userId, name, hash: sha256(secret), lastFour: secret.slice(-4) }
  return { apiKey: await tx.apiKey.create({ data }), secret }
}

export async function ownerOfApiKey(secret: string): Promise<User | null> {
  const key = await db.apiKey.findUnique({
    where: { hash: sha256(secret), revokedAt: null, user: { deactivatedAt: null } },
    include: { user: true },
  })
  if (key && (!key.lastUsedAt || key.lastUsedAt < fromNow(-MINUTE))) {
    await db.apiKey.update({ where: { id: key.id }, data: { lastUsedAt: new Date() } })
  }
  return key?.user ?? null
}
