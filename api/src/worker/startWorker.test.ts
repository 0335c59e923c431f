import { eventually } from 'test/clock'
import { openAttention, useDatabase } from 'test/database'

import { onSchedule, onJob } from 'src/domain/outbox/areaWorker'
import { raiseFailedJobs, retryFailedJob } from 'src/domain/outbox/failedJobs'
import { outboxWorker } from 'src/domain/outbox/worker'
import { getCorrelationId, withCorrelation } from 'src/lib/correlation'
import { db, pool } from 'src/lib/db'
import { releaseDeadWorkers } from 'src/lib/heartbeat'
import { logger } from 'src/lib/logger'
import { defineJob, enqueue } from 'src/lib/queue'

import { combineAreas } from './combineAreas'
import { startWorker } from './startWorker'

useDatabase()

const example = defineJob<{ word: string }>('example', 'Trying an example', 1)
const nightly = defineJob('nightly', 'Working at night')
const handle = jest.fn()

let stop
async function start() {
  const handlers = [onJob(example, handle), onSchedule('0 3 29 2 *', nightly, async () => {})]
  stop = await startWorker(combineAreas([outboxWorker, { handlers }]))
}

afterEach(async () => {
  await stop?.()
  stop = undefined
  handle.mockReset()
})

const jobs = async () =>
  (await pool.query(`select * from graphile_worker.jobs where task_identifier = 'example'`)).rows

/** Resolves once the job is running; it ends when the returned function is called. */
async function runSlowJob() {
  let finish
  handle.mockImplementation(() => new Promise((resolve) => (finish = resolve)))
  await start()
  await enqueue(db, example, { word: 'slow' })
  await eventually(() => expect(finish).toBeDefined())
  return finish
}

it('runs a job under the correlation id that queued it, and registers schedules', async () => {
  handle.mockImplementation(async ({ word }) => `${word} ${getCorrelationId()}`)
  await start()
  await withCorrelation('request-1', () => enqueue(db, example, { word: 'hello' }))

  await eventually(async () => expect(await handle.mock.results[0]?.value).toBe('hello request-1'))
  const { rows } = await pool.query(
    'select identifier from graphile_worker._private_known_crontabs'
  )
  expect(rows).toEqual(expect.arrayContaining([{ identifier: 'nightly' }, { identifier: 'sweep' }]))
})

it('finishes the job in flight before it stops', async () => {
  const finish = await runSlowJob()
  const stopping = stop()
  stop = undefined
  expect(await jobs()).toHaveLength(1)
  finish()
  await stopping
  expect(await jobs()).toEqual([])
})

it("leaves a living worker's slow job alone, but repeats one whose outcome it lost", async () => {
  const finish = await runSlowJob()
  const [{ locked_by: poolId }] = await jobs()
  handle.mockResolvedValue(undefined)
  await eventually(async () => expect(await db.workerHeartbeat.count()).toBe(1))
  await db.$transaction(async (tx) => {
    await enqueue(tx, example, { word: 'lost' })
    await tx.$executeRaw`
      update graphile_worker._private_jobs
      set locked_by = ${poolId}, locked_at = now() - interval '1 minute', attempts = 1`
  })
  await releaseDeadWorkers()

  await eventually(() => expect(handle).toHaveBeenCalledWith({ word: 'lost' })).finally(finish)
  expect(handle.mock.calls.flat()).toEqual([{ word: 'slow' }, { word: 'lost' }])
})

it("runs a dead worker's job again, even one that was in its last attempt", async () => {
  await enqueue(db, example, { word: 'again' })
  await pool.query(
    `update graphile_worker._private_jobs set locked_by = 'pool-dead',
       locked_at = now() - interval '1 minute', attempts = 1`
  )
  await start()
  await eventually(() => expect(handle).toHaveBeenCalledWith({ word: 'again' }))
})

it("takes over a dead worker's send while its own queue is full", async () => {
  process.env.WORKER_CONCURRENCY = '1'
  const finish = await runSlowJob()
  const { id } = await db.send.create({
    data: {
      ...{ channel: 'test', key: 'parcel', correlationId: 'request-1', state: 'sending' },
      ...{ claim: 'dead', claimedUntil: new Date(), dueAt: new Date() },
    },
  })
  await eventually(async () =>
    expect(await db.send.findUnique({ where: { id } })).toMatchObject({ state: 'verifying' })
  ).finally(finish)
})

it('carries on when the database fails just as it starts', async () => {
  await enqueue(db, example, { word: 'patient' })
  await pool.query(`
    create function refuse() returns trigger language plpgsql as $$ begin raise 'Refused'; end $$;
    create trigger refuse before insert on graphile_worker._private_tasks for each row
      when (new.identifier = 'nightly') execute function refuse()`)
  const warn = jest.spyOn(logger, 'warn')
  jest.spyOn(console, 'trace').mockImplementation() // The queue prints the error.
  await start()
  await eventually(() => expect(warn).toHaveBeenCalledWith('Restarted the worker')).finally(() =>
    pool.query('drop function refuse cascade')
  )
  await eventually(() => expect(handle).toHaveBeenCalledWith({ word: 'patient' }))
})

it('lists a job that gave up with its latest cause, and runs it again on request', async () => {
  await start()
  for (const cause of ['Older cause', 'Newer cause']) {
    handle.mockRejectedValue(new Error(cause))
    await enqueue(db, example, { word: cause })
    await eventually(async () =>
      expect((await jobs()).map((job) => job.last_error)).toContain(cause)
    )
  }
  await raiseFailedJobs()
  const [item, ...others] = await openAttention()
  expect(item).toMatchObject({ title: 'Trying an example failed', cause: 'Newer cause' })
  expect(others).toEqual([])

  handle.mockResolvedValue(undefined)
  await retryFailedJob(db, item, 'retry', null)
  await eventually(async () => expect(await jobs()).toEqual([]))
})
