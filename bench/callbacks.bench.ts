import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import path from 'node:path'
import querystring from 'node:querystring'
import { Worker } from 'node:worker_threads'

import { handler as twilioCallback } from 'api/src/functions/twilioCallback'
import { createApp } from 'api/src/http/app'
import type { HttpHandler } from 'api/src/http/endpoint'
import { FUNCTIONS_PATH, buildPublicUrl } from 'api/src/lib/config'
import { db, pool } from 'api/src/lib/db'
import { getExpectedTwilioSignature, validateRequest } from 'twilio/lib/webhooks/webhooks'

import { onStop } from '../bin/lib/lifecycle.mjs'
import { ROOT } from '../bin/lib/project.mjs'

import { benchmark } from './lib/benchmark'
import { withDatabaseCpu } from './lib/databaseCpu'
import { addQueuedTexts } from './lib/messageRows'
import { startSandbox } from './lib/sandbox'
import { formatMs, percentile } from './lib/timing'

const CONNECTIONS = 16
const ROUNDS = 5

interface Run {
  latencies: number[]
  ms: number
  accepted: number
  databaseMs: number
}

/** The baseline checks the signature and makes one Prisma update, as a simple handler would. */
const createBaseline =
  (authToken: string): HttpHandler =>
  async ({ body, headers, path: route, queryStringParameters }) => {
    const id = queryStringParameters?.id
    const form = querystring.parse(body ?? '')
    const signature = headers['x-twilio-signature'] ?? ''
    if (!validateRequest(authToken, signature, buildPublicUrl(`${route}?id=${id}`), form)) {
      return { statusCode: 403, body: '' }
    }
    await db.message.update({ where: { id }, data: { status: String(form.MessageStatus) } })
    return { statusCode: 204, body: '' }
  }

export default benchmark('Status callbacks', async ({ small }) => {
  const { twilio } = await startSandbox()
  const agent = await db.user.findFirstOrThrow()
  // The server runs in this process, so that it can serve the baseline beside the real function.
  const app = createApp({ twilioCallback, baseline: createBaseline(twilio.authToken) }, [])
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  onStop(() => app.close())

  function signRequest(name: string, id: string, MessageStatus: string): object {
    const route = `${FUNCTIONS_PATH}/${name}?id=${id}`
    const parties = { AccountSid: twilio.accountSid, From: twilio.phoneNumber, To: '+15551234567' }
    const form = { ...parties, MessageSid: `SM${id}`, MessageStatus, ApiVersion: '2010-04-01' }
    const headers = {
      'content-type': 'application/x-www-form-urlencoded',
      'x-twilio-signature': getExpectedTwilioSignature(
        twilio.authToken,
        buildPublicUrl(route),
        form
      ),
    }
    return { path: route, headers, body: querystring.stringify(form) }
  }

  /** Every callback changes a status: each text is reported as sent, and later as delivered. */
  async function runLoad(name: string): Promise<Run> {
    const ids = Array.from({ length: small ? 160 : 2400 }, () => randomUUID())
    await addQueuedTexts(agent.id, ids)
    await pool.query('analyze "Message", "Send"')
    const requests = ['sent', 'delivered'].flatMap((status) =>
      ids.map((id) => signRequest(name, id, status))
    )
    const workerData = { url, requests, connections: CONNECTIONS }
    const [[run], databaseMs] = await withDatabaseCpu(() =>
      once(new Worker(path.join(ROOT, 'bench/lib/postForms.mjs'), { workerData }), 'message')
    )
    const delivered = await db.message.count({ where: { id: { in: ids }, status: 'delivered' } })
    if (run.accepted !== requests.length || delivered !== ids.length) {
      throw new Error(
        `${name} took ${run.accepted} callbacks and marked ${delivered} texts delivered.`
      )
    }
    return { ...run, databaseMs }
  }

  const runs: Record<string, Run[]> = { baseline: [], twilioCallback: [] }
  for (let round = 0; round <= (small ? 1 : ROUNDS); round++) {
    for (const name of Object.keys(runs)) runs[name].push(await runLoad(name))
  }
  const [baseline, ours] = Object.values(runs).map(([_warmUp, ...measured]) => ({
    rate: percentile(
      measured.map(({ accepted, ms }) => (1000 * accepted) / ms),
      0.5
    ),
    databaseMs: percentile(
      measured.map(({ accepted, databaseMs }) => databaseMs / accepted),
      0.5
    ),
    p95: percentile(
      measured.flatMap(({ latencies }) => latencies),
      0.95
    ),
  }))
  const ratio = ours.rate / baseline.rate
  return [
    { name: 'Baseline: signature and one Prisma update', figure: `${Math.round(baseline.rate)}/s` },
    {
      name: 'twilioCallback, with history',
      figure: `${Math.round(ours.rate)}/s`,
      ratio,
      goal: 'at least 2x',
      met: ratio >= 2,
    },
    {
      name: `Its p95 at ${CONNECTIONS} connections`,
      figure: formatMs(ours.p95),
      goal: 'under 200 ms',
      met: ours.p95 < 200,
    },
    { name: "PostgreSQL's processor time for each", figure: formatMs(ours.databaseMs) },
  ]
})
