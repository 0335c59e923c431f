import { isIPv6 } from 'node:net'

import { raiseAttention } from 'src/domain/attention'
import { isSandbox } from 'src/lib/config'
import { sha256 } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { enforceRateLimit } from 'src/lib/rateLimit'
import { defineSettings, wholeNumber } from 'src/lib/settings'
import { DAY, HOUR, MINUTE } from 'src/lib/time'

const settings = defineSettings({
  BOOKINGS_PER_ADDRESS_PER_HOUR: wholeNumber(1, 100_000).optional(),
  BOOKINGS_PER_PHONE_PER_DAY: wholeNumber(1, 100_000).default(8),
  BOOKINGS_PER_DAY: wholeNumber(1, 1_000_000).default(300),
})

/** Reduces an IPv6 address to its /64 network, because one customer controls all of it. */
export function toNetworkAddress(address: string): string {
  if (!isIPv6(address) || address.includes('.')) return address.replace(/^::ffff:/i, '')
  const [head, tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean))
  const groups = [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail]
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':')
}

/** Counts every attempt, even a rejected one, because each reads the agent's calendar. */
export const limitFormAttempts = (caller: string): Promise<void> =>
  enforceRateLimit(db, {
    key: `public-form:attempt:${toNetworkAddress(caller)}`,
    max: 120,
    windowMs: 10 * MINUTE,
    message: 'Too many attempts. Please wait a few minutes.',
  })

/** Counts accepted submissions of public forms, because each sends texts that cost money. */
export async function limitFormSubmissions(
  tx: Tx,
  { address, phone }: { address?: string; phone: string }
): Promise<void> {
  const limits = settings()
  if (address) {
    await enforceRateLimit(tx, {
      key: `public-form:address:${toNetworkAddress(address)}`,
      // In the sandbox every visitor comes from this machine.
      max: limits.BOOKINGS_PER_ADDRESS_PER_HOUR ?? (isSandbox() ? 30 : 10),
      windowMs: HOUR,
      message: 'Too many bookings from your network. Please try later or call the agent.',
    })
  }
  await enforceRateLimit(tx, {
    key: `public-form:phone:${sha256(phone)}`,
    max: limits.BOOKINGS_PER_PHONE_PER_DAY,
    windowMs: DAY,
    message: 'Too many bookings or changes for this phone number today. Please call the agent.',
  })
  await enforceRateLimit(tx, {
    key: 'public-form:all',
    max: limits.BOOKINGS_PER_DAY,
    windowMs: DAY,
    message: 'Online booking is paused for today. Please call the agent.',
  })
  await flagDailyLimitReached(tx, limits.BOOKINGS_PER_DAY)
}

async function flagDailyLimitReached(tx: Tx, max: number): Promise<void> {
  if (!(await tx.rateLimit.count({ where: { key: 'public-form:all', used: max } }))) return
  await raiseAttention(tx, {
    key: 'public-form:all',
    kind: 'limit',
    ownerId: null,
    title: 'Online booking has reached its daily limit',
    cause: `Visitors made ${max} bookings or changes within a day. More are rejected until that day is over. If they were genuine, raise BOOKINGS_PER_DAY.`,
  })
}
