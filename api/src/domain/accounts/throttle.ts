import { sha256 } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { spend } from 'src/lib/rateLimit'
import { MINUTE } from 'src/lib/time'

const WINDOW = {
  windowMs: 15 * MINUTE,
  message: 'Too many attempts. Wait 15 minutes, then try again.',
}

const accountKey = (email: string): string => `login:account:${sha256(email)}`

export async function forgetFailedLogins(tx: Tx, email: string): Promise<void> {
  await tx.rateLimit.deleteMany({ where: { key: accountKey(email) } })
}

/**
 * Runs a password check that throws when it fails. An attempt is counted before the check, so a
 * burst of attempts cannot exceed the limit. A successful attempt is then refunded.
 */
export async function throttled<Result>(
  { email, address }: { email: string; address: string },
  check: () => Promise<Result>
): Promise<Result> {
  const addressKey = `login:address:${address}`
  await spend(db, { key: addressKey, max: 30, ...WINDOW })
  await spend(db, { key: accountKey(email), max: 10, ...WINDOW })
  const result = await check()
  await forgetFailedLogins(db, email)
  await db.rateLimit.updateMany({ where: { key: addressKey }, data: { used: { decrement: 1 } } })
  return result
}
