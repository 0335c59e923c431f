import { z } from 'zod'

import { rescheduleSends } from 'src/domain/outbox'
import { isSandbox } from 'src/lib/config'
import { db, takeLock, type Tx } from 'src/lib/db'
import { defineSettings } from 'src/lib/settings'
import { SECOND } from 'src/lib/time'

const settings = defineSettings({
  SMS_SEGMENTS_PER_SECOND: z.coerce
    .number({ message: 'use a number above 0' })
    .positive('use a number above 0')
    .optional(),
})

export const getSegmentsPerSecond = (): number =>
  settings().SMS_SEGMENTS_PER_SECOND ?? (isSandbox() ? 10 : 1)

/**
 * Sets how far ahead of the rate each lane may send. Bulk gets the least, which leaves room for the
 * others.
 */
const BURST_MS_BY_LANE = [3 * SECOND, 2 * SECOND, SECOND]

/**
 * If a sender is idle this long, its waiting texts were canceled or moved, and its slots are reset.
 */
const IDLE_RESET_MS = 5 * SECOND

interface TokenBucket {
  /** Gives the time at which the rate limit has caught up with everything sent so far. */
  freeAt: number
  /** Holds the time of the next free slot in each lane. */
  lineEnds: number[]
}

interface TokenRequest {
  /** Lane 0 goes first. */
  lane: number
  costMs: number
  /** Is true if the text has already waited for a reserved slot. */
  hasSlot: boolean
}

/**
 * Takes tokens for a text, or reserves the next slot in its lane. With slots, a backlog wakes one
 * text at a time at the sender's rate, instead of all retrying together.
 */
export function takeTokens(
  bucket: TokenBucket,
  { lane, costMs, hasSlot }: TokenRequest,
  now: number
): { bucket: TokenBucket; waitUntil?: number } {
  const isIdle = bucket.freeAt < now - IDLE_RESET_MS
  const lineEnds = BURST_MS_BY_LANE.map((_, index) => (isIdle ? 0 : bucket.lineEnds[index]))
  const ahead = lineEnds.slice(0, hasSlot ? lane : lane + 1)
  if (Math.max(bucket.freeAt - BURST_MS_BY_LANE[lane], ...ahead) <= now) {
    return { bucket: { freeAt: Math.max(bucket.freeAt, now) + costMs, lineEnds } }
  }
  // Slots leave one second of the burst unused, as room for a worker that wakes late.
  const affordable = bucket.freeAt - BURST_MS_BY_LANE[lane] + SECOND
  const waitUntil = Math.ceil(Math.max(affordable, ...lineEnds.slice(0, lane + 1)))
  lineEnds[lane] = waitUntil + costMs
  return { bucket: { freeAt: bucket.freeAt, lineEnds }, waitUntil }
}

/**
 * Takes a text's segments from its sender's bucket, which all workers share. Returns null if the
 * text may go now, or else the time of its slot.
 */
export function reserveSendSlot(
  address: string,
  { segments, ...request }: Omit<TokenRequest, 'costMs'> & { segments: number }
): Promise<Date | null> {
  return db.$transaction(async (tx) => {
    await takeLock(tx, `pace:${address}`)
    const { bucket, waitUntil } = takeTokens(
      (await tx.senderPace.findUnique({ where: { address } })) ?? { freeAt: 0, lineEnds: [] },
      { ...request, costMs: (segments * SECOND) / getSegmentsPerSecond() },
      Date.now()
    )
    await tx.senderPace.upsert({
      where: { address },
      create: { address, ...bucket },
      update: bucket,
    })
    return waitUntil ? new Date(waitUntil) : null
  })
}

/** Moves a lane's waiting texts to earlier slots after many of its texts were canceled. */
export async function compactSendQueue(tx: Tx, lane: number): Promise<void> {
  await rescheduleSends(tx, { reasonCode: 'rate_limited', priority: lane }, new Date())
  await tx.$executeRaw`update "SenderPace" set "lineEnds"[${lane + 1}::int] = 0`
}
