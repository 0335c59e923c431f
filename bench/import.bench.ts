import fs from 'node:fs'
import { setTimeout as wait } from 'node:timers/promises'

import { db } from 'api/src/lib/db'
import twilio from 'twilio'

import { createTemporaryFolder } from '../bin/lib/instance.mjs'

import { benchmark, type Figure } from './lib/benchmark'
import { writeListingFile } from './lib/listingFile'
import { measureMegabytes } from './lib/memory'
import { type BenchSandbox, startSandbox } from './lib/sandbox'
import { formatMs, percentile, timeOnce } from './lib/timing'

interface Measured {
  ms: number
  peakMegabytes: number
  callbackMs: number[]
}

/** Returns a function that sends one signed status callback for a real text. */
async function createCallbackSender({
  url,
  twilio: account,
  graphql,
}: BenchSandbox): Promise<() => Promise<void>> {
  const { sendSms } = await graphql<{ sendSms: { id: string } }>(
    'mutation { sendSms(to: "+15125550142", body: "Benchmark") { id } }'
  )
  let sid: string | null | undefined
  while (!(sid = (await db.message.findUnique({ where: { id: sendSms.id } }))?.sid)) await wait(100)

  const address = `${url}/.redwood/functions/twilioCallback?id=${sendSms.id}`
  const fields = { AccountSid: account.accountSid, MessageSid: sid, MessageStatus: 'delivered' }
  const headers = {
    'x-twilio-signature': twilio.getExpectedTwilioSignature(account.authToken, address, fields),
  }
  return async () => {
    const { ok, status } = await fetch(address, {
      method: 'POST',
      headers,
      body: new URLSearchParams(fields),
    })
    if (!ok) throw new Error(`A callback was answered with ${status}`)
  }
}

/** Uploads the file as an agent would, and watches the server until its import is done. */
async function importWhileCalling(
  sandbox: BenchSandbox,
  feedId: string,
  file: string,
  callBack: () => Promise<void>
): Promise<Measured> {
  const measured: Measured = { ms: 0, peakMegabytes: 0, callbackMs: [] }
  let isDone = false
  async function every(ms: number, work: () => Promise<unknown>): Promise<void> {
    while (!isDone) await Promise.all([work(), wait(ms)])
  }

  async function importFile(): Promise<void> {
    const answer = await fetch(`${sandbox.url}/feeds/${feedId}/file`, {
      method: 'POST',
      headers: { authorization: `Bearer ${sandbox.apiKey}`, 'content-type': 'text/csv' },
      body: await fs.openAsBlob(file),
    })
    const { runId } = (await answer.json()) as { runId: string }
    await every(200, async () => {
      const { state, finishedAt, reason } = await db.feedRun.findUniqueOrThrow({
        where: { id: runId },
      })
      if (finishedAt && state !== 'done') throw new Error(`The import is ${state}: ${reason}`)
      isDone = state === 'done'
    })
  }

  await Promise.all([
    timeOnce(importFile).then((ms) => (measured.ms = ms)),
    every(50, async () => measured.callbackMs.push(await timeOnce(callBack))),
    every(250, async () => {
      measured.peakMegabytes = Math.max(
        measured.peakMegabytes,
        await measureMegabytes(sandbox.instance)
      )
    }),
  ]).finally(() => (isDone = true))
  return measured
}

function toFigures(
  name: string,
  { ms, peakMegabytes, callbackMs }: Measured,
  linear?: number
): Figure[] {
  const p95 = percentile(callbackMs, 0.95)
  const perRow = linear && {
    ratio: ms / linear,
    goal: 'linear: at most 1.5x per row',
    met: ms <= 1.5 * linear,
  }
  return [
    { name, figure: formatMs(ms), ...perRow },
    {
      name: '  peak memory',
      figure: `${Math.round(peakMegabytes)} MB`,
      goal: 'under 400 MB',
      met: peakMegabytes < 400,
    },
    {
      name: '  callbacks meanwhile, p95',
      figure: formatMs(p95),
      goal: 'within 200 ms',
      met: p95 <= 200,
    },
  ]
}

/** Measures the worst case, in which every row is the brokerage's own and most get a property. */
export default benchmark('Importing listings', async ({ small }) => {
  const sandbox = await startSandbox()
  await db.installation.updateMany({ data: { brokerageName: 'Example Realty' } })
  const callBack = await createCallbackSender(sandbox)
  const file = `${createTemporaryFolder()}/listings.csv`
  const figures: Figure[] = []
  let msPerRow: number | undefined

  for (const rows of small ? [500, 5000] : [10_000, 100_000]) {
    await writeListingFile(file, rows)
    const { createFeed: feed } = await sandbox.graphql<{ createFeed: { id: string } }>(
      'mutation { createFeed(input: { name: "Benchmark", kind: upload }) { id } }'
    )
    const name = `${rows.toLocaleString('en-US')} rows`
    const first = await importWhileCalling(sandbox, feed.id, file, callBack)
    const imported = await db.listing.count({ where: { isOurs: true } })
    if (imported !== rows) throw new Error(`${imported} of ${name} were imported as our own`)
    figures.push(...toFigures(name, first, msPerRow && msPerRow * rows))
    figures.push(
      ...toFigures(
        `${name} again, unchanged`,
        await importWhileCalling(sandbox, feed.id, file, callBack)
      )
    )
    msPerRow = first.ms / rows
    await sandbox.graphql(`mutation { deleteFeed(id: "${feed.id}") }`)
  }
  return figures
})
