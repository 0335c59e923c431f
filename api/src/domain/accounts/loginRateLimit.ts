import { sha256 } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { enforceRateLimit } from 'src/lib/rateLimit'
import { MINUTE } from 'src/lib/time'

const LOGIN_WINDOW = {
  windowMs: 15 * MINUTE,
  message: 'Too many attempts. Wait 15 minutes, then try again.',
}

const accountKey = (email: string): string => `login:account:${sha256(email)}`

export async function clearFailedLogins(tx: Tx, email: string): Promise<void> {
  await tx.rateLimit.deleteMany({ where: { key: accountKey(email) } })
}

/**
 * Runs a password check that throws when it fails. An attempt is counted before the check, so a
 * burst of attempts cannot exceed the limit. A successful attempt is then refunded.
 */
export async function withLoginRateLimit<Result>(
  { email, address }: { email: string; address: string },
  check: () => Promise<Result>
): Promise<Result> {
  const addressKey = `login:address:${address}`
  await enforceRateLimit(db, { key: addressKey, max: 30, ...LOGIN_WINDOW })
  await enforceRateLimit(db, { key: accountKey(email), max: 10, ...LOGIN_WINDOW })
  const result = await check()
  await clearFailedLogins(db, email)
  await db.rateLimit.updateMany({ where: { key: addressKey }, data: { used: { decrement: 1 } } })
  return result
}
