import { z } from 'zod'

import { rescheduleSends } from 'src/domain/outbox/sends'
import { isSandbox } from 'src/lib/config'
import { db, lock, type Tx } from 'src/lib/db'
import { defineSettings } from 'src/lib/settings'
import { SECOND } from 'src/lib/time'

const settings = defineSettings({
  SMS_SEGMENTS_PER_SECOND: z.coerce
    .number({ message: 'use a number above 0' })
    .positive('use a number above 0')
    .optional(),
})

export const segmentsPerSecond = (): number =>
  settings().SMS_SEGMENTS_PER_SECOND ?? (isSandbox() ? 10 : 1)

/** The reason on a send that has a place in a line. */
export const IN_LINE = 'Waiting its turn: the sender is at its speed limit.'

/** How far into debt each lane may draw the bucket. What bulk cannot draw is kept for the others. */
const CREDIT = [3 * SECOND, 2 * SECOND, SECOND]

/** A line whose sender has been idle this long has been emptied some other way. */
const ABANDONED = 5 * SECOND

export interface Bucket {
  /** When everything sent so far will have been paid for. */
  freeAt: number
  /** By lane, the next free place in its line. */
  lineEnds: number[]
}

export interface Draw {
  /** 0 goes first. */
  lane: number
  costMs: number
  /** It has waited for a place that it was given before. */
  hasPlace: boolean
}

/**
 * A text that cannot go now gets the next place in its lane's line, so a backlog wakes one text at
 * a time, at the sender's pace, instead of all asking again and again.
 */
export function drawFrom(
  bucket: Bucket,
  { lane, costMs, hasPlace }: Draw,
  now: number
): { bucket: Bucket; waitUntil?: number } {
  const abandoned = bucket.freeAt < now - ABANDONED
  const lineEnds = CREDIT.map((_, index) => (abandoned ? 0 : bucket.lineEnds[index]))
  const ahead = lineEnds.slice(0, hasPlace ? lane : lane + 1)
  if (Math.max(bucket.freeAt - CREDIT[lane], ...ahead) <= now) {
    return { bucket: { freeAt: Math.max(bucket.freeAt, now) + costMs, lineEnds } }
  }
  // Places leave a second of credit unused, as room for a worker that wakes late.
  const affordable = bucket.freeAt - CREDIT[lane] + SECOND
  const waitUntil = Math.ceil(Math.max(affordable, ...lineEnds.slice(0, lane + 1)))
  lineEnds[lane] = waitUntil + costMs
  return { bucket: { freeAt: bucket.freeAt, lineEnds }, waitUntil }
}

/** Takes a text's segments from its sender's bucket, which all workers share, or says when to return. */
export function takeTurn(
  address: string,
  { segments, ...draw }: Omit<Draw, 'costMs'> & { segments: number }
): Promise<Date | null> {
  return db.$transaction(async (tx) => {
    await lock(tx, `pace:${address}`)
    const { bucket, waitUntil } = drawFrom(
      (await tx.senderPace.findUnique({ where: { address } })) ?? { freeAt: 0, lineEnds: [] },
      { ...draw, costMs: (segments * SECOND) / segmentsPerSecond() },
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

/** After many texts left a lane at once: those still in line take new places, further forward. */
export async function closeRanks(tx: Tx, lane: number): Promise<void> {
  await rescheduleSends(tx, { reason: IN_LINE, priority: lane }, new Date())
  await tx.$executeRaw`update "SenderPace" set "lineEnds"[${lane + 1}::int] = 0`
}
