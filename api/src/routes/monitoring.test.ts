import { randomBytes } from 'node:crypto'

import { advanceClock, eventually } from 'test/clock'
import { createAdmin, createAgent } from 'test/database'
import { useSimulator } from 'test/simulators'
import { queueTestText, useTexting } from 'test/texting'

import { createErrorRecorder } from 'src/domain/operations/errorRecorder'
import { handler as twilioCallback } from 'src/functions/twilioCallback'
import { createApp } from 'src/http/app'
import { db, pool } from 'src/lib/db'
import { logger, onErrorLogged } from 'src/lib/logger'
import { metricsRegistry } from 'src/lib/metrics'
import { MINUTE } from 'src/lib/time'
import { alertSimulator } from 'src/sandbox/alerts/simulator'

import { monitoringRoutes } from './monitoring'

const { twilio, worker, reaches } = useTexting()
const sentry = useSimulator(alertSimulator)

const TOKEN = randomBytes(32).toString('hex')

let app
beforeEach(async () => {
  process.env.MONITOR_TOKEN = TOKEN
  metricsRegistry.resetMetrics()
  app = createApp({ twilioCallback }, [monitoringRoutes])
  await pool.query(`insert into "WorkerHeartbeat" values ('pool', now() + interval '1 day')`)
})
afterEach(() => jest.restoreAllMocks())

const get = (url, token = TOKEN) =>
  app.inject({ url, headers: token ? { authorization: `Bearer ${token}` } : {} })
const health = () => get('/healthz/details')
const metrics = async () => (await get('/metrics')).body.split('\n')
const cutOffDatabase = () => jest.spyOn(pool, 'query').mockRejectedValue(new Error('Down') as never)

it.each(['/healthz/details', '/metrics'])(
  "opens %s to the token and to admins' keys",
  async (url) => {
    const [agent, admin] = [await createAgent(), await createAdmin()]
    const answers = []
    for (const token of ['', 'wrong', agent.apiKey, admin.apiKey, TOKEN]) {
      answers.push((await get(url, token)).statusCode)
    }
    expect(answers).toEqual([401, 401, 403, 200, 200])

    delete process.env.MONITOR_TOKEN
    expect((await get(url, 'undefined')).statusCode).toBe(401)
  }
)

describe('the health check', () => {
  it('reports the status of each check', async () => {
    const { status, checks } = (await health()).json()
    expect(status).toBe('ok')
    expect(Object.entries(checks).map(([id, check]) => `${id} ${check['status']}`)).toEqual([
      'database ok',
      'worker ok',
      'queue ok',
      'twilio ok',
      'google off',
      'microsoft off',
      'crm off',
      'feeds off',
    ])
  })

  it('asks providers once in two minutes, and is degraded when one fails', async () => {
    await Promise.all([health(), health()])
    twilio().fail({ answer: 500, times: 100 })
    advanceClock(MINUTE)
    expect((await health()).json().status).toBe('ok')
    expect(twilio().requests).toHaveLength(2)

    advanceClock(2 * MINUTE)
    const response = await health()
    expect([response.statusCode, response.json().status]).toEqual([200, 'degraded'])
  })

  it.each([
    ['worker', () => pool.query(`update "WorkerHeartbeat" set "seenAt" = now() - interval '50s'`)],
    [
      'queue',
      async () => {
        await queueTestText(await createAgent())
        await pool.query(`update graphile_worker._private_jobs set run_at = now() - interval '6m'`)
      },
    ],
    ['database', cutOffDatabase],
  ])('answers 503 when the %s fails', async (part, breakIt) => {
    await breakIt()
    const response = await health()
    expect(response.statusCode).toBe(503)
    expect(response.json()).toMatchObject({
      status: 'down',
      checks: { [part]: { status: 'failing' } },
    })
  })
})

describe('the metrics', () => {
  it('count sends, failures by kind, and the queue', async () => {
    const agent = await createAgent()
    await reaches((await queueTestText(agent)).id, 'delivered')
    twilio().fail({ method: 'POST', answer: 429, headers: { 'retry-after': '600' } })
    await queueTestText(agent)
    await worker.runDue()
    await queueTestText(agent)
    expect(await metrics()).toEqual(
      expect.arrayContaining([
        'porchlight_sends_total{channel="text",outcome="performed"} 1',
        'porchlight_sends_total{channel="text",outcome="retry"} 1',
        'porchlight_errors_total{kind="retry"} 1',
        'porchlight_queue_jobs{state="due"} 1',
        'porchlight_open_sends{channel="text",state="pending"} 2',
        'porchlight_workers 1',
      ])
    )
  })

  it('count callbacks, their time, and wrong signatures', async () => {
    await app.inject({ method: 'POST', url: '/.redwood/functions/twilioCallback?id=secret' })
    const lines = await metrics()
    expect(lines).toEqual(
      expect.arrayContaining([
        'porchlight_callbacks_total{webhook="twilioCallback",status="403"} 1',
        'porchlight_callback_duration_seconds_count{webhook="twilioCallback"} 1',
        'porchlight_signature_failures_total{webhook="twilioCallback"} 1',
        'porchlight_signature_failures_total{webhook="twilioInbound"} 0',
      ])
    )
    expect(lines.join()).not.toContain('secret')
  })

  it('leave out what cannot be read while the database is down', async () => {
    expect(await metrics()).toContain('porchlight_database_up 1')
    cutOffDatabase()
    const lines = await metrics()
    expect(lines).toContain('porchlight_database_up 0')
    expect(lines.join()).not.toContain('porchlight_workers')
  })
})

describe('an unexpected error', () => {
  let stopRecording, recorded
  beforeEach(() => {
    const record = createErrorRecorder()
    recorded = []
    stopRecording = onErrorLogged((logged) => recorded.push(record(logged)))
  })
  afterEach(() => stopRecording())

  it('is stored and sent to Sentry with its request ID, without phones or addresses', async () => {
    app.get('/broken', async () => {
      throw new TypeError('No +15125550142 for avery@client.example')
    })
    const { correlationId } = (await app.inject('/broken')).json().error
    const summary = 'Request failed: No +***0142 for [address]'
    await Promise.all(recorded)

    expect(await db.fault.findMany()).toMatchObject([{ summary, correlationId }])
    await eventually(() => expect(sentry().state.events).toHaveLength(1))
    const [event] = sentry().state.events
    expect(event).toMatchObject({
      tags: { correlationId },
      exception: { values: [{ type: 'TypeError', value: summary }] },
    })
    expect(JSON.stringify(event)).toContain('monitoring.test.ts')
    expect(JSON.stringify(event)).not.toMatch(/avery|5550142/)
  })

  it("leaves out the query that Prisma's errors quote", async () => {
    const err = await db.contact
      .create({ data: { firstName: 'Avery', id: 1 } as never })
      .catch((e) => e)
    expect(err.message).toContain('Avery')
    logger.error({ err }, 'Failed')
    await Promise.all(recorded)
    const [{ summary }] = await db.fault.findMany()
    expect(summary).toMatch(/^Failed: Argument/)
    expect(summary).not.toContain('Avery')
  })

  it('is always counted, but stored at most 30 times a minute, with or without Sentry', async () => {
    delete process.env.SENTRY_DSN
    advanceClock(0)
    for (let i = 0; i < 40; i++) logger.error('Again')
    await Promise.all(recorded)
    expect([await db.fault.count(), sentry().requests]).toEqual([30, []])
    expect(await metrics()).toContain('porchlight_errors_total{kind="unexpected"} 40')
  })
})
