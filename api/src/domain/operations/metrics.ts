import { Gauge, Registry } from 'prom-client'

import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { metricsRegistry } from 'src/lib/metrics'

import { loadQueueState } from './queueState'

const OPEN_STATES = ['pending', 'held', 'sending', 'verifying', 'dead', 'unknown'] as const

/** Creates new gauges for each scrape, so a value that cannot be read is absent, not stale. */
async function collectGauges(): Promise<Registry> {
  const gauges = new Registry()
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name: `porchlight_${name}`, help, labelNames, registers: [gauges] })
  const up = gauge('database_up', '1 when the database answers.')
  try {
    const { workers, oldestSeconds, ...jobs } = await loadQueueState()
    const [sends, attention, incidents] = await Promise.all([
      db.send.groupBy({
        by: ['channel', 'state'],
        where: { state: { in: [...OPEN_STATES] } },
        _count: true,
      }),
      db.attentionItem.count({ where: { resolvedAt: null } }),
      db.incident.count({ where: { endedAt: null } }),
    ])
    up.set(1)
    gauge('workers', 'Worker processes with a recent heartbeat.').set(workers)
    gauge('queue_oldest_seconds', 'How long the oldest due job has waited.').set(oldestSeconds)
    gauge('attention_items', 'Open items under "Needs attention".').set(attention)
    gauge('incidents', 'Open incidents.').set(incidents)
    const depth = gauge('queue_jobs', 'Jobs in the queue.', ['state'])
    for (const [state, count] of Object.entries(jobs)) depth.set({ state }, count)
    const open = gauge('open_sends', 'Sends that are waiting, dead or of unknown outcome.', [
      'channel',
      'state',
    ])
    for (const { channel, state, _count } of sends) open.set({ channel, state }, _count)
  } catch (err) {
    logger.warn({ err }, 'Could not read the values for /metrics')
  }
  return gauges
}

/** Returns the metrics in Prometheus's text format. */
export const renderMetrics = async (): Promise<string> =>
  Registry.merge([metricsRegistry, await collectGauges()]).metrics()
