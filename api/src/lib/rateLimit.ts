import type { Tx } from './db'
import { rateLimited } from './errors'
import { SECOND } from './time'

interface RateLimit {
  key: string
  max: number
  windowMs: number
  message: string
}

/**
 * Counts one use in a fixed window and refuses past the limit. It runs in the caller's transaction,
 * which a library with its own connection could not, so work that rolls back is not counted.
 */
export async function enforceRateLimit(
  tx: Tx,
  { key, max, windowMs, message }: RateLimit
): Promise<void> {
  const now = new Date()
  const [{ used, expiresAt }] = await tx.$queryRaw<{ used: number; expiresAt: Date }[]>`
    insert into "RateLimit" as old (key, used, "expiresAt")
    values (${key}, 1, ${new Date(+now + windowMs)})
    on conflict (key) do update set
      used = case when old."expiresAt" > ${now} then old.used + 1 else 1 end,
      "expiresAt" = case when old."expiresAt" > ${now} then old."expiresAt" else excluded."expiresAt" end
    returning used, "expiresAt"`
  if (used > max) throw rateLimited(message, Math.ceil((+expiresAt - +now) / SECOND))
}

export async function deleteExpiredRateLimits(tx: Tx): Promise<void> {
  await tx.rateLimit.deleteMany({ where: { expiresAt: { lt: new Date() } } })
}
