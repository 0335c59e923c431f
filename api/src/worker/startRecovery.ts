import { setTimeout as delay } from 'node:timers/promises'

import { sweepSends } from 'src/domain/outbox/api'
import { HEARTBEAT_INTERVAL, releaseDeadWorkers } from 'src/lib/heartbeat'
import { logger } from 'src/lib/logger'

/**
 * Picks up what dead workers left, until the returned function is called. It is not a job, which
 * would wait behind a backlog and could die with the very worker that it should make up for.
 */
export function startRecovery(): () => Promise<void> {
  const stopping = new AbortController()
  const { signal } = stopping

  async function repeat(): Promise<void> {
    while (!signal.aborted) {
      await releaseDeadWorkers()
        .then(sweepSends)
        .catch((err) => logger.warn({ err }, 'Could not look for interrupted work'))
      await delay(HEARTBEAT_INTERVAL, null, { signal }).catch(() => undefined)
    }
  }
  const repeating = repeat()
  return () => (stopping.abort(), repeating)
}
