import { setTimeout as delay } from 'node:timers/promises'

import { collectDefaultMetrics } from 'prom-client'

import { createErrorRecorder, createIncidentMonitor } from 'src/domain/operations/api'
import { withCorrelation } from 'src/lib/correlation'
import { logger, onErrorLogged } from 'src/lib/logger'
import { metricsRegistry } from 'src/lib/metrics'
import { SECOND } from 'src/lib/time'

import type { Registry } from './combineAreas'

const INTERVAL = 30 * SECOND

/**
 * Records errors and checks for incidents until the returned function is called. It runs in every
 * process and outside the queue, so that it outlives the workers that it watches.
 */
export function startMonitor({ outbox }: Registry): () => Promise<void> {
  collectDefaultMetrics({ register: metricsRegistry, eventLoopMonitoringPrecision: 50 })
  const stopRecording = onErrorLogged(createErrorRecorder())
  const look = createIncidentMonitor(outbox)
  const stopping = new AbortController()
  const pause = (): Promise<boolean> =>
    delay(INTERVAL, true, { signal: stopping.signal }).catch(() => false)

  async function watch(): Promise<void> {
    // An extra pause first, in which workers that start with this process can catch up.
    await pause()
    while (await pause()) {
      await withCorrelation(undefined, look).catch((err) =>
        logger.error({ err }, 'Could not check for incidents')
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
