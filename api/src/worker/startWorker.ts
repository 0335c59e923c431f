import { EventEmitter } from 'node:events'
import { setTimeout as delay } from 'node:timers/promises'

import {
  Logger,
  parseCronItems,
  run,
  type Runner,
  type Task,
  type Worker,
  type WorkerEvents,
} from 'graphile-worker'
import type { Pool } from 'pg'

import { sweepJob } from 'src/domain/outbox/api'
import { withCorrelation } from 'src/lib/correlation'
import { createPool, db } from 'src/lib/db'
import { HEARTBEAT_INTERVAL, recordHeartbeat } from 'src/lib/heartbeat'
import { logger } from 'src/lib/logger'
import { enqueue, type Envelope, listDefinedJobs } from 'src/lib/queue'
import { defineSettings, wholeNumber } from 'src/lib/settings'
import { SECOND } from 'src/lib/time'

import { type Registry, runHandlers } from './combineAreas'
import { startRecovery } from './startRecovery'

const settings = defineSettings({ WORKER_CONCURRENCY: wholeNumber(1, 64).default(10) })

const RESTART_DELAY = 2 * SECOND

const queueLogger = new Logger(() => (level, message, meta) => {
  if (level !== 'error' && level !== 'warning') return
  const job = meta?.job as { payload?: Envelope } | undefined
  withCorrelation(job?.payload?.correlationId, () =>
    level === 'error' ? logger.error(message) : logger.warn(message)
  )
})

/** Beats for as long as a pool of workers lives, so that only a dead one's jobs are taken from it. */
function startHeartbeats(): WorkerEvents {
  const events: WorkerEvents = new EventEmitter()
  const running = new Set<string>()
  events.on('job:start', ({ job }) => running.add(job.id))
  events.on('job:complete', ({ job }) => running.delete(job.id))
  return events.on('pool:create', ({ workerPool }) => {
    const beatOnce = (): void => {
      recordHeartbeat(workerPool.id, [...running]).catch((err) =>
        logger.warn({ err }, 'Missed a heartbeat')
      )
    }
    beatOnce()
    const timer = setInterval(beatOnce, HEARTBEAT_INTERVAL)
    const end = (): void => clearInterval(timer)
    workerPool.promise.then(end, end)
  })
}

/** A pool whose first look for jobs fails keeps that failure for ever, so it has to be replaced. */
function stopAfterFailedStart(events: WorkerEvents): WorkerEvents {
  const end = ({ worker }: { worker: Worker }): void => {
    Promise.resolve(worker.workerPool.gracefulShutdown()).catch(() => undefined)
  }
  const started = (): unknown => events.off('worker:getJob:error', end)
  return events
    .once('worker:getJob:error', end)
    .once('worker:getJob:empty', started)
    .once('job:start', started)
}

function startRunner(registry: Registry, pgPool: Pool): Promise<Runner> {
  const task: Task = (envelope, { job }) =>
    runHandlers(registry, job.task_identifier, envelope as Envelope)
  return run({
    pgPool,
    events: stopAfterFailedStart(startHeartbeats()),
    logger: queueLogger,
    concurrency: settings().WORKER_CONCURRENCY,
    pollInterval: SECOND,
    noHandleSignals: true,
    taskList: Object.fromEntries(listDefinedJobs().map(({ name }) => [name, task])),
    parsedCronItems: parseCronItems(
      registry.handlers.flatMap(({ job, schedule }) => {
        const options = { maxAttempts: job.maxAttempts, jobKey: job.name, backfillPeriod: 0 }
        return schedule ? [{ task: job.name, match: schedule, options }] : []
      })
    ),
  })
}

/** Runs jobs and schedules until the returned function is called, which waits for jobs in flight. */
export async function startWorker(registry: Registry): Promise<() => Promise<void>> {
  // Beyond one for each job: listening, schedules, and storing outcomes.
  const pgPool = createPool(settings().WORKER_CONCURRENCY + 4)
  let stopping = false
  let runner = await startRunner(registry, pgPool)
  await enqueue(db, sweepJob, undefined, { key: sweepJob.name })

  /** The runner gives up when it loses the database at a bad moment. */
  async function supervise(): Promise<void> {
    while (!stopping) {
      await runner.promise.catch((err) => logger.error({ err }, 'The worker failed'))
      if (stopping) return
      await delay(RESTART_DELAY)
      try {
        runner = await startRunner(registry, pgPool)
        logger.warn('Restarted the worker')
        if (stopping) await runner.stop()
      } catch (err) {
        logger.error({ err }, 'Could not restart the worker')
      }
    }
  }
  const supervising = supervise()
  const stopRecovery = startRecovery()

  return async () => {
    stopping = true
    await runner.stop().catch(() => undefined) // It refuses when it has stopped by itself.
    await Promise.all([supervising, stopRecovery()])
    // The runner does not wait for outcomes to be stored, and ending would drop those still queued.
    while (pgPool.waitingCount > 0) await delay(10)
    await pgPool.end()
  }
}
