import { advanceClock, setNow } from 'test/clock'
import { createAdmin, createAgent, openAttention } from 'test/database'
import { createFeed } from 'test/feeds'
import { graphql } from 'test/graphql'
import { useSimulator } from 'test/simulators'
import { queueTestText, useTexting } from 'test/texting'

import { updateDeliveryTotals } from 'src/domain/texting/stats/deliveryTotals'
import { reconcileTexts } from 'src/domain/texting/status/reconcileTexts'
import {
  toPolicyInDollars,
  saveTextingPolicy,
  loadTextingPolicy,
} from 'src/domain/texting/textingPolicy'
import { db, pool } from 'src/lib/db'
import { recordHeartbeat } from 'src/lib/heartbeat'
import { DAY, fromNow, HOUR, MINUTE } from 'src/lib/time'
import { alertSimulator } from 'src/sandbox/alerts/simulator'
import { mailSimulator } from 'src/sandbox/mail/simulator'
import { registry } from 'src/worker/registry'

import { createIncidentMonitor } from './incidentMonitor'
import { RECOVERY_DELAY } from './incidents'

const { twilio, worker, reaches } = useTexting()
const chat = useSimulator(alertSimulator)
const mail = useSimulator(mailSimulator)

let admin, look
beforeEach(async () => {
  admin = await createAdmin({ email: 'admin@brokerage.example' })
  look = createIncidentMonitor(registry.outbox)
  // The heartbeat uses the database's clock, so it stays fresh however long the test takes.
  await pool.query(`insert into "WorkerHeartbeat" values ('pool', now() + interval '1 day')`)
})
afterEach(() => jest.restoreAllMocks())

const headlines = () =>
  chat().state.posts.map((post) => post.split('\n')[0].replace(/ at \S+:/, ':'))
const stopWorkers = () => db.workerHeartbeat.deleteMany()

async function checkAfterRecoveryDelay() {
  advanceClock(RECOVERY_DELAY)
  await look()
}

/** Returns the two alerts that the webhook should get for one incident. */
const onceEach = (title) => [`Porchlight: ${title}`, `Resolved. Porchlight: ${title}`]

it('sends no alert when nothing is wrong', async () => {
  await reaches((await queueTestText(admin)).id, 'delivered')
  await look()
  expect([chat().state.posts, mail().state.mail]).toEqual([[], []])
})

it('reports a stalled worker once, without a worker, when several processes check', async () => {
  await createAgent()
  await stopWorkers()
  await Promise.all([1, 2, 3, 4].map(() => createIncidentMonitor(registry.outbox)()))
  await look()
  expect(headlines()).toEqual(['Porchlight: The worker has stalled'])

  await recordHeartbeat('pool', [])
  await checkAfterRecoveryDelay()
  await checkAfterRecoveryDelay()
  expect(headlines()).toEqual(onceEach('The worker has stalled'))
  expect(mail().state.mail).toMatchObject([
    { to: [admin.email], text: expect.stringContaining('No worker is running') },
    { to: [admin.email], subject: expect.stringMatching(/^Resolved/) },
  ])
})

it('treats a worker that has a heartbeat but takes no jobs as stalled', async () => {
  await queueTestText(admin)
  await pool.query(`update graphile_worker._private_jobs set run_at = now() - interval '6 minutes'`)
  await look()
  expect(chat().state.posts).toEqual([expect.stringContaining('has waited 6 minutes')])
})

it('treats a problem that returns quickly as one incident, and a later return as another', async () => {
  for (let round = 0; round < 3; round++) {
    await stopWorkers()
    await look()
    await recordHeartbeat('pool', [])
    advanceClock(MINUTE)
    await look()
  }
  expect(headlines()).toHaveLength(1)

  await checkAfterRecoveryDelay()
  await stopWorkers()
  await look()
  expect(headlines()).toEqual([
    ...onceEach('The worker has stalled'),
    'Porchlight: The worker has stalled',
  ])
})

it('reports rejected credentials, and their recovery', async () => {
  const token = process.env.TWILIO_AUTH_TOKEN
  process.env.TWILIO_AUTH_TOKEN = 'revoked'
  await reconcileTexts([])
  await look()
  process.env.TWILIO_AUTH_TOKEN = token
  await reconcileTexts([])
  await checkAfterRecoveryDelay()
  const account = process.env.TWILIO_ACCOUNT_SID.slice(-4)
  expect(headlines()).toEqual(
    onceEach(`Texts from the Twilio account ending in ${account} are paused`)
  )
})

it('reports failed sends as one incident that names no client, until they are resolved', async () => {
  twilio().fail({ method: 'POST', answer: 429, times: 1000 })
  await queueTestText(admin, { purpose: 'manual' })
  await queueTestText(admin, { purpose: 'manual' })
  setNow(Date.now())
  await worker.runFor(DAY)
  await look()
  expect(chat().state.posts).toEqual([expect.stringContaining('unknown outcome: 2.')])
  expect(chat().state.posts[0]).not.toMatch(/555\W?0142/)

  await db.attentionItem.updateMany({ data: { resolvedAt: new Date() } })
  await checkAfterRecoveryDelay()
  expect(headlines()).toEqual(onceEach('Failed sends or jobs need attention'))
})

it.each([
  [9, 0, []],
  [10, 31, []],
  [10, 30, onceEach('Many text attempts are failing')],
])(
  'given %i failures among %i successes, sends the alerts %j',
  async (failed, performed, expected) => {
    const { id: sendId } = await queueTestText(admin)
    const outcomes = [...Array(failed).fill('retry'), ...Array(performed).fill('performed')]
    await db.sendAttempt.createMany({ data: outcomes.map((outcome) => ({ sendId, outcome })) })
    await look()
    advanceClock(11 * MINUTE)
    await look()
    expect(headlines()).toEqual(expected)
  }
)

it('reports a spike of texts that carriers reject', async () => {
  const texts = []
  for (let i = 0; i < 10; i++) texts.push(await queueTestText(admin, { to: '+15005550107' }))
  for (const { id } of texts) await reaches(id, 'undelivered')
  await look()
  expect(headlines()).toEqual(['Porchlight: Many delivery attempts are failing'])
})

it('reports a spike of unexpected errors', async () => {
  const error = { at: new Date(), summary: 'Broken', correlationId: 'none' }
  await db.fault.createMany({ data: Array(10).fill(error) })
  await look()
  expect(headlines()).toEqual(['Porchlight: Many unexpected errors'])
})

it('reports the budget when it is exceeded, and recovers when it is raised', async () => {
  const policy = toPolicyInDollars(await loadTextingPolicy(db))
  const setBudget = (monthlyBudget) => saveTextingPolicy(db, { ...policy, monthlyBudget })
  await setBudget(0.01)
  await reaches((await queueTestText(admin, { body: 'Long. '.repeat(100) })).id, 'delivered')
  await updateDeliveryTotals()
  await look()
  await setBudget(100)
  await checkAfterRecoveryDelay()
  expect(headlines()).toEqual(onceEach('Texting is over its monthly budget'))
})

describe('a feed', () => {
  async function hourlyFeed(name = 'MLS') {
    const { id: feedId } = await createFeed({ name }, admin)
    const data = { kind: 'http' as const, everyMinutes: 60, nextRunAt: fromNow(HOUR) }
    await db.feed.update({ where: { id: feedId }, data })
    return (run = {}) =>
      db.feedRun.create({
        data: { feedId, trigger: 'schedule', state: 'done', finishedAt: new Date(), ...run },
      })
  }

  it('is reported after three missed runs', async () => {
    const ran = await hourlyFeed()
    advanceClock(2.9 * HOUR)
    await look()
    expect(headlines()).toEqual([])
    advanceClock(0.2 * HOUR)
    await look()
    await ran()
    await checkAfterRecoveryDelay()
    expect(headlines()).toEqual(onceEach('The feed “MLS” is not updating'))
  })

  it('is reported when its runs succeed for a week and change nothing', async () => {
    const ran = await hourlyFeed()
    await ran({ added: 3 })
    advanceClock(7 * DAY + MINUTE)
    await ran()
    process.env.FEED_SILENT_DAYS = '0'
    await look()
    expect(headlines()).toEqual([])
    delete process.env.FEED_SILENT_DAYS
    await look()
    expect(chat().state.posts).toEqual([expect.stringContaining('Nothing in it has changed')])
  })

  it('cannot mention a channel or make a link through its name', async () => {
    await hourlyFeed('<!channel> @here <http://a.example|b> & c')
    advanceClock(4 * HOUR)
    await look()
    expect(headlines()[0]).toContain(
      '&lt;!channel&gt; @\u200bhere &lt;http://a.example|b&gt; &amp; c'
    )
  })
})

it('retries a webhook that is busy, without repeating the email', async () => {
  chat().fail({ answer: 429 })
  await stopWorkers()
  await look()
  expect(headlines()).toEqual([])
  advanceClock(MINUTE)
  await look()
  expect([chat().state.posts.length, mail().state.mail.length]).toEqual([1, 1])
})

it('lists an alert whose response was lost, and neither repeats it nor alerts about it', async () => {
  chat().fail({ answer: 'reset', afterAccepting: true })
  await stopWorkers()
  for (let round = 0; round < 6; round++) await checkAfterRecoveryDelay()
  expect(headlines()).toEqual(['Porchlight: The worker has stalled'])
  expect(await openAttention()).toMatchObject([
    { title: 'An alert to the webhook may or may not have gone out' },
  ])
})

it('does not count failed alerts as a spike of errors', async () => {
  process.env.ALERT_EMAIL = 'a@example.com,b@example.com,c@example.com'
  mail().state.behavior = 'busy'
  await stopWorkers()
  for (let round = 0; round < 8; round++) {
    advanceClock(MINUTE)
    await look()
  }
  expect(await db.sendAttempt.count({ where: { outcome: 'retry' } })).toBeGreaterThan(10)
  expect(headlines()).toEqual(['Porchlight: The worker has stalled'])
})

it('reports a database outage, but not a short restart', async () => {
  await look()
  const cutOff = () => jest.spyOn(pool, 'query').mockRejectedValue(new Error('Refused') as never)
  let outage = cutOff()
  await look()
  outage.mockRestore()
  await checkAfterRecoveryDelay()
  expect(headlines()).toEqual([])

  outage = cutOff()
  for (let round = 0; round < 3; round++) await checkAfterRecoveryDelay()
  outage.mockRestore()
  await look()
  await look()
  expect(headlines()).toEqual(onceEach('The database is not answering'))
  expect(mail().state.mail.flatMap(({ to }) => to)).toEqual([admin.email, admin.email])
})

describe('a test alert', () => {
  const send = () =>
    graphql(admin, 'mutation { sendTestAlert { deliveries { address state reason } } }')

  it('shows where it arrived and where it did not', async () => {
    process.env.ALERT_EMAIL = 'oncall@brokerage.example'
    chat().fail({ answer: 404 })
    expect((await send()).sendTestAlert.deliveries).toEqual([
      { address: null, state: 'failed', reason: expect.stringContaining('ALERT_WEBHOOK_URL') },
      { address: 'oncall@brokerage.example', state: 'done', reason: null },
    ])
  })

  it('is refused when it has nowhere to go', async () => {
    Object.assign(process.env, { ALERT_WEBHOOK_URL: '', SMTP_URL: '' })
    await expect(send()).rejects.toThrow('nowhere to go')
  })
})
