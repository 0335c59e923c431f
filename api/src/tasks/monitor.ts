import { setTimeout as delay } from 'node:timers/promises'

import { collectDefaultMetrics } from 'prom-client'

import { troubleWatch } from 'src/domain/operations/alerts/watch'
import { faultRecorder } from 'src/domain/operations/faults'
import { withCorrelation } from 'src/lib/correlation'
import { logger, onErrorLogged } from 'src/lib/logger'
import { registry } from 'src/lib/metrics'
import { SECOND } from 'src/lib/time'

import type { Wiring } from './combine'

const INTERVAL = 30 * SECOND

/**
 * Records faults and watches for trouble until the returned function is called. It runs in every
 * process and outside the queue, so that it outlives the workers that it watches.
 */
export function startMonitor({ outbox }: Wiring): () => Promise<void> {
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 50 })
  const stopRecording = onErrorLogged(faultRecorder())
  const look = troubleWatch(outbox)
  const stopping = new AbortController()
  const pause = (): Promise<boolean> =>
    delay(INTERVAL, true, { signal: stopping.signal }).catch(() => false)

  async function watch(): Promise<void> {
    // An extra pause first, in which workers that start with this process can catch up.
    await pause()
    while (await pause()) {
      await withCorrelation(undefined, look).catch((err) =>
        logger.error({ err }, 'Could not look for trouble')
      )
    }
  }
  const watching = watch()

  return async () => {
    stopping.abort()
    await watching
    stopRecording()
  }
}
