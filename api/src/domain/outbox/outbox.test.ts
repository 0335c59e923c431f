import { advanceClock, eventually, setNow } from 'test/clock'
import { createAdmin, openAttention, useDatabase } from 'test/database'
import { testWorker } from 'test/jobs'

import { resolveAttention } from 'src/domain/attention/attentionItems'
import { getCorrelationId, withCorrelation } from 'src/lib/correlation'
import { db, pool } from 'src/lib/db'
import { DAY, fromNow, HOUR, MINUTE, SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import { markSending, claimSend, SEND_LEASE_MS } from './claimSend'
import { runSend } from './runSend'
import { createSend, dropSends, markSendDone, resumeSends } from './sends'
import { sweepSends } from './sweepSends'
import { getSendRetryDelay } from './transitions'

useDatabase()

const performed = { record: async () => undefined }
const provider = jest.fn()
const channel = {
  name: 'test',
  maxAttempts: 3,
  prepare: jest.fn(),
  verify: jest.fn(),
  describe: async () => ({ name: 'The parcel' }),
  onChange: async () => undefined,
}
const conditions = { wanted: jest.fn() }
const outbox = { channels: { test: channel }, conditions }
const worker = testWorker({ channels: [channel], conditions })

beforeEach(() => {
  setNow('2027-01-04T15:00:00Z')
  provider.mockReset().mockResolvedValue(performed)
  channel.prepare.mockReset().mockResolvedValue({ call: provider })
  channel.verify.mockReset().mockResolvedValue('unsure')
  conditions.wanted.mockReset().mockResolvedValue(null)
})

const queue = async (extra = {}) =>
  (await createSend(db, { channel: 'test', key: 'parcel', ownerId: null, ...extra })).send
const theSend = () => db.send.findFirstOrThrow()
const loseJobs = () => pool.query('delete from graphile_worker._private_jobs')
const decide = async (action) => {
  const [item] = await openAttention()
  await resolveAttention(await createAdmin(), item.id, action, worker.registry.attention)
}

it('calls the provider once, however often the send is created and however many workers run it', async () => {
  const sends = await Promise.all([queue(), queue(), queue()])
  await Promise.all([...sends, ...sends].map(({ id }) => runSend(id, outbox)))
  await worker.runFor(DAY)

  expect(provider).toHaveBeenCalledTimes(1)
  expect(await db.send.findMany()).toMatchObject([{ state: 'done' }])
})

it('leaves no row or job when the transaction rolls back', async () => {
  const change = db.$transaction(async (tx) => {
    await createSend(tx, { channel: 'test', key: 'parcel', ownerId: null })
    throw new Error('rolled back')
  })
  await expect(change).rejects.toThrow('rolled back')
  expect((await pool.query('select from graphile_worker.jobs')).rowCount).toBe(0)
  expect(await db.send.count()).toBe(0)
})

it('sends with the correlation ID of the request that created the send', async () => {
  let seen
  provider.mockImplementation(async () => ((seen = getCorrelationId()), performed))
  await withCorrelation('request-1', () => queue())
  await worker.runDue()
  expect(seen).toBe('request-1')
})

describe('failures', () => {
  it('honors Retry-After, stops after the last attempt, and lets a person retry', async () => {
    provider.mockRejectedValue(new ProviderError('retry', 'Busy.', { retryAfterMs: HOUR }))
    await queue()
    await worker.runFor(HOUR - SECOND)
    expect(provider).toHaveBeenCalledTimes(1)

    await worker.runFor(DAY)
    expect(provider).toHaveBeenCalledTimes(3)
    expect(await openAttention()).toMatchObject([
      { title: 'The parcel was not sent', cause: expect.stringContaining('Busy.') },
    ])

    provider.mockResolvedValue(performed)
    await decide('retry')
    await worker.runDue()
    expect(await theSend()).toMatchObject({ state: 'done' })
    expect(await openAttention()).toEqual([])
  })

  it('backs off exponentially, with jitter, up to an hour', () => {
    expect([1, 2, 3, 20].map((n) => getSendRetryDelay(n, 0, 1))).toEqual([2000, 6000, 18_000, HOUR])
    expect(getSendRetryDelay(3, 0, 0)).toBe(9000)
  })

  it('does not repeat a terminal failure', async () => {
    provider.mockRejectedValue(new ProviderError('terminal', 'No such address.'))
    await queue()
    await worker.runFor(DAY)
    expect(provider).toHaveBeenCalledTimes(1)
    expect(await openAttention()).toMatchObject([{ cause: 'No such address.' }])
  })

  it('pauses a send on rejected credentials without using up attempts, and resumes it', async () => {
    const revoked = new ProviderError('reconnect', 'Revoked.')
    provider.mockRejectedValueOnce(revoked).mockRejectedValueOnce(revoked)
    await queue({ connection: 'courier' })
    await worker.runFor(9 * MINUTE)
    expect(await theSend()).toMatchObject({ state: 'held', attempts: 0 })

    await resumeSends(db, 'courier')
    await worker.runDue()
    expect(await theSend()).toMatchObject({ state: 'done' })
  })

  it('soon retries a send that was paused just after its connection was resumed', async () => {
    provider.mockImplementationOnce(async () => {
      await resumeSends(db, 'courier')
      throw new ProviderError('reconnect', 'Revoked.')
    })
    await queue({ connection: 'courier' })
    await worker.runFor(MINUTE)
    expect(await theSend()).toMatchObject({ state: 'done' })
  })

  it('retries any failure while preparing, when nothing can have been sent', async () => {
    channel.prepare.mockRejectedValueOnce(new ProviderError('ambiguous', 'Upload timed out.'))
    channel.prepare.mockRejectedValueOnce(new Error('A bug'))
    await queue()
    await worker.runFor(HOUR)
    expect(channel.verify).not.toHaveBeenCalled()
    expect(await theSend()).toMatchObject({ state: 'done' })
  })
})

describe('an ambiguous call', () => {
  beforeEach(() => provider.mockRejectedValueOnce(new ProviderError('ambiguous', 'No answer.')))

  it.each([
    ['it happened', performed, 1, 'done'],
    ['it did not', 'not_performed', 2, 'done'],
    ['it cannot tell', 'unsure', 1, 'unknown'],
  ])('follows the provider when it says %s', async (_, finding, calls, state) => {
    channel.verify.mockResolvedValue(finding)
    await queue()
    await worker.runFor(DAY)
    expect(provider).toHaveBeenCalledTimes(calls)
    expect(await theSend()).toMatchObject({ state })
  })

  it.each([
    ['performed', 1],
    ['retry', 2],
  ])('is left to a person, who may answer "%s"', async (action, calls) => {
    await queue()
    await worker.runFor(HOUR)
    await decide(action)
    await worker.runFor(HOUR)
    expect(provider).toHaveBeenCalledTimes(calls)
    expect(await theSend()).toMatchObject({ state: 'done' })
  })

  it('is marked done when late proof arrives', async () => {
    const { id } = await queue()
    await worker.runFor(HOUR)
    await markSendDone(db, id)
    expect(await openAttention()).toEqual([])
  })
})

describe('the last check', () => {
  it('postpones and then cancels a send that its condition blocks', async () => {
    conditions.wanted.mockResolvedValueOnce({ waitUntil: fromNow(HOUR) })
    conditions.wanted.mockResolvedValueOnce({ drop: 'Canceled.' })
    await queue({ condition: 'wanted' })
    await worker.runFor(DAY)
    expect(provider).not.toHaveBeenCalled()
    expect(await theSend()).toMatchObject({ state: 'dropped', reason: 'Canceled.' })
  })

  it('stops a send that is canceled while a worker prepares it', async () => {
    channel.prepare.mockImplementation(async ({ id }) => {
      await dropSends(db, { id }, 'Canceled.')
      return { call: provider }
    })
    await queue()
    await worker.runFor(HOUR)
    expect(provider).not.toHaveBeenCalled()
  })
})

describe('the sweep', () => {
  async function sweepAfterCrash() {
    await loseJobs()
    advanceClock(SEND_LEASE_MS + SECOND)
    await sweepSends()
    await worker.runFor(HOUR)
  }

  it.each([
    ['whose job was lost', async () => undefined],
    ['whose worker died before calling', claimSend],
  ])('sends one %s', async (_, crash) => {
    await crash((await queue()).id)
    await sweepAfterCrash()
    expect(provider).toHaveBeenCalledTimes(1)
  })

  it('never repeats one whose worker died while calling', async () => {
    await markSending(await claimSend((await queue()).id))
    await sweepAfterCrash()
    expect(provider).not.toHaveBeenCalled()
    expect(await openAttention()).toMatchObject([
      { title: 'The parcel may or may not have gone out' },
    ])
  })

  it('stops a stalled worker from sending after another worker has sent', async () => {
    let wake
    channel.prepare.mockReturnValueOnce(new Promise((resolve) => (wake = resolve)))
    const stalled = runSend((await queue()).id, outbox)
    await eventually(() => expect(channel.prepare).toHaveBeenCalled())
    await sweepAfterCrash()
    wake({ call: provider })
    await stalled
    expect(provider).toHaveBeenCalledTimes(1)
  })
})
