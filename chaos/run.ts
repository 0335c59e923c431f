// npm run chaos. docs/scaling.md describes the method.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'

import { closeDatabase } from 'api/src/lib/db'
import { logger } from 'api/src/lib/logger'
import { MINUTE, SECOND } from 'api/src/lib/time'
import { NETWORKS } from 'api/src/providers/social/provider'
import { joinInstallation } from 'api/src/startup/installation'

import { attach } from '../bin/lib/attach.mjs'
import { beforeStop, cleanUp, onStop } from '../bin/lib/lifecycle.mjs'
import { waitFor } from '../bin/lib/presence.mjs'
import { ROOT } from '../bin/lib/project.mjs'
import { progress } from '../bin/lib/run.mjs'

import { setUpBrokerage } from './brokerage'
import { mendConnections } from './caretaker'
import { type Cluster, startCluster } from './cluster'
import { compare, type Verdict } from './compare'
import type { Evidence } from './evidence'
import { readRows, readSimulators } from './gather'
import { type Mishap, planMishaps } from './mishaps'
import { seeded } from './random'
import { recoverAll } from './simulators'
import { watchStalls } from './stalls'
import { createTraffic, type Traffic } from './traffic'
import { type Operation, planWorkload } from './workload'

const RUNS = {
  full: {
    bookings: 600,
    textsOut: 900,
    textsIn: 300,
    listings: 60,
    paceMs: 120,
    limit: 40 * MINUTE,
  },
  short: { bookings: 60, textsOut: 80, textsIn: 30, listings: 4, paceMs: 150, limit: 15 * MINUTE },
}

const CALLERS = 8
/** From the last fault; it covers a send's three verifications and a few retries. */
const SETTLE_LIMIT = 6 * MINUTE
const MISSES_SHOWN = 10
const RESULTS = path.join(ROOT, 'test-results')

/** A failure, as while PostgreSQL is down, only skips that round. */
async function every(ms: number, ending: AbortSignal, work: () => Promise<unknown>): Promise<void> {
  while (!ending.aborted) await Promise.allSettled([work(), delay(ms)])
}

/** Mishaps are tied to the workload's progress, not the clock, so a slow machine meets them all. */
async function play(
  operations: Operation[],
  mishaps: Mishap[],
  { perform }: Traffic,
  awaitTurn: () => Promise<unknown>
): Promise<void> {
  const busy = new Set<Promise<unknown>>()
  const begun: Promise<unknown>[] = []
  const begin = (work: Promise<unknown>): Promise<unknown> => {
    begun.push(work)
    return work.catch(() => undefined) // It is reported at the end.
  }
  let next = 0
  for (const [nth, operation] of operations.entries()) {
    while (mishaps[next]?.at <= nth / operations.length) begin(mishaps[next++].happen())
    const previous = operations[nth - 1]
    const isRival = operation.kind === 'booking' && previous?.kind === 'booking'
    if (!isRival) await awaitTurn()
    while (!isRival && busy.size >= CALLERS) await Promise.race(busy)
    const call: Promise<unknown> = begin(perform(operation)).then(() => busy.delete(call))
    busy.add(call)
  }
  await Promise.all(begun)
}

function tally(mishaps: Mishap[]): string {
  const labels = mishaps.flatMap(({ label }) => label ?? [])
  const times = (label: string): number => labels.filter((other) => other === label).length
  return [...new Set(labels)]
    .sort()
    .map((label) => `${label} ${times(label)}x`)
    .join(', ')
}

async function torment(
  cluster: Cluster,
  seed: number,
  short: boolean,
  ending: AbortSignal
): Promise<Evidence> {
  const run = short ? RUNS.short : RUNS.full
  Object.assign(process.env, cluster.settings)
  await attach()
  onStop(closeDatabase)
  await joinInstallation()
  const brokerage = await setUpBrokerage(run)
  const { agents } = brokerage

  const random = seeded(seed)
  const operations = planWorkload(run, random)
  const mishaps = planMishaps(cluster, agents, random, short)
  const traffic = createTraffic(cluster.webUrls, brokerage)
  const stalls = watchStalls()
  // Callers hold back meanwhile, so that a slow machine is not taken for a standstill.
  let isBehind = false
  every(SECOND, ending, async () => (isBehind = await stalls.look()))
  every(4 * SECOND, ending, () => mendConnections(agents))

  const twice = operations.filter((operation) => 'twice' in operation && operation.twice).length
  console.log(
    `Workload: ${run.bookings} bookings in rival pairs, ${run.textsOut} texts out, ` +
      `${run.textsIn} texts in, ${run.listings * NETWORKS.length} posts; ${twice} keys sent twice at once`
  )
  progress('Running it')
  await play(operations, mishaps, traffic, () =>
    delay(run.paceMs).then(() => waitFor(() => !isBehind))
  )
  const struck = await recoverAll()
  console.log(`Mishaps: ${tally(mishaps)}; ${struck} calls to simulators failed on purpose`)

  progress('Waiting for the work to finish')
  await traffic.readFeed()
  const deadline = Date.now() + SETTLE_LIMIT
  for (;;) {
    const evidence = {
      promises: traffic.promises,
      rows: await readRows(),
      received: await readSimulators(agents),
      stalls: [],
      crashes: [],
    }
    // Waiting can mend neither a stall nor a crash.
    const isSettled = compare(evidence).every(({ misses }) => misses.length === 0)
    if ((isSettled && stalls.isQuiet()) || Date.now() > deadline) {
      return { ...evidence, stalls: stalls.longest(), crashes: cluster.crashes }
    }
    await delay(3 * SECOND)
  }
}

function report(verdicts: Verdict[]): number {
  for (const { goal, figure, misses } of verdicts) {
    console.log(`${misses.length > 0 ? 'FAIL' : 'ok  '}  ${goal}: ${figure}`)
    for (const miss of misses.slice(0, MISSES_SHOWN)) console.log(`        ${miss}`)
  }
  const failed = verdicts.filter(({ misses }) => misses.length > 0).length
  console.log(`${verdicts.length - failed} passed, ${failed} failed`)
  return failed
}

function keep(name: string, content: string): void {
  fs.mkdirSync(RESULTS, { recursive: true })
  fs.writeFileSync(path.join(RESULTS, name), content)
}

/** Returns the exit code. */
export async function runChaos({ seed, short }: { seed: number; short: boolean }): Promise<number> {
  const { limit } = short ? RUNS.short : RUNS.full
  const began = Date.now()
  const ending = new AbortController()
  // Ahead of the clean-up, which must not race with restarts.
  beforeStop(() => ending.abort())
  logger.level = 'silent'
  console.log(`Chaos, ${short ? 'short' : 'full'} run, seed ${seed}`)

  let cluster: Cluster | undefined
  let evidence: Evidence
  try {
    progress('Starting two web and two worker processes')
    cluster = await startCluster(ending.signal)
    const timeUp = delay(limit, null, { ref: false }).then(() => {
      throw new Error(`The run was stopped after ${limit / MINUTE} minutes.`)
    })
    evidence = await Promise.race([torment(cluster, seed, short, ending.signal), timeUp])
  } finally {
    keep('chaos.log', cluster?.logs() ?? '')
    await cleanUp()
  }
  keep('chaos.json', JSON.stringify(evidence))
  const machine = `${os.availableParallelism()} cores, load ${os.loadavg()[1].toFixed(1)}`
  console.log(`Took ${Math.round((Date.now() - began) / SECOND)} s (${machine})`)
  return report(compare(evidence)) > 0 ? 1 : 0
}
