import { EventEmitter } from 'node:events'

import { Logger, parseCronItems, run, type Task, type WorkerEvents } from 'graphile-worker'

import { createPool, db } from 'src/lib/db'
import { beat, HEARTBEAT_INTERVAL } from 'src/lib/heartbeat'
import { logger } from 'src/lib/logger'
import { definedJobs, enqueue, type Envelope } from 'src/lib/queue'
import { defineSettings, wholeNumber } from 'src/lib/settings'

import { runHandlers, type Wiring } from './combine'
import { sweep } from './housekeeping'

const settings = defineSettings({ WORKER_CONCURRENCY: wholeNumber(1, 64).default(10) })

const queueLogger = new Logger(() => (level, message) => {
  if (level === 'error') logger.error(message)
  else if (level === 'warning') logger.warn(message)
})

/** Runs jobs and schedules until the returned function is called, which waits for jobs in flight. */
export async function startWorker(wiring: Wiring): Promise<() => Promise<void>> {
  const task: Task = (envelope, { job }) =>
    runHandlers(wiring, job.task_identifier, envelope as Envelope)

  let heartbeat: NodeJS.Timeout | undefined
  const events: WorkerEvents = new EventEmitter()
  events.on('pool:create', ({ workerPool }) => {
    heartbeat = setInterval(() => {
      beat(workerPool.id).catch((err) => logger.warn({ err }, 'Missed a heartbeat'))
    }, HEARTBEAT_INTERVAL)
  })

  const pgPool = createPool(settings().WORKER_CONCURRENCY + 1)
  const runner = await run({
    pgPool,
    events,
    logger: queueLogger,
    concurrency: settings().WORKER_CONCURRENCY,
    pollInterval: 1000,
    noHandleSignals: true,
    taskList: Object.fromEntries(definedJobs().map(({ name }) => [name, task])),
    parsedCronItems: parseCronItems(
      wiring.handlers.flatMap(({ job, schedule }) => {
        const options = { maxAttempts: job.maxAttempts, jobKey: job.name, backfillPeriod: 0 }
        return schedule ? [{ task: job.name, match: schedule, options }] : []
      })
    ),
  })
  await enqueue(db, sweep, undefined, { key: sweep.name })

  return async () => {
    await runner.stop()
    clearInterval(heartbeat)
    await pgPool.end()
  }
}
