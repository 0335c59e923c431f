// Runs a workload on a cluster while injecting faults, and then checks that the guarantees held.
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
import { progress } from '../bin/lib/progress.mjs'
import { ROOT } from '../bin/lib/project.mjs'

import { setUpBrokerage } from './brokerage'
import { checkGoals, type GoalResult } from './checkGoals'
import { type Cluster, startCluster } from './cluster'
import type { Evidence } from './evidence'
import { type PlannedFault, planFaults } from './faults'
import { createRandom } from './random'
import { readRows, readSimulators } from './readEvidence'
import { restoreConnections } from './restoreConnections'
import { clearFaults } from './simulators'
import { watchStalls } from './stalls'
import { createTraffic, type Traffic } from './traffic'
import { type Operation, planWorkload } from './workload'

const RUNS = {
  full: {
    bookings: 600,
    textsOut: 900,
    textsIn: 300,
    listings: 60,
    intervalMs: 120,
    timeLimit: 40 * MINUTE,
  },
  short: {
    bookings: 60,
    textsOut: 80,
    textsIn: 30,
    listings: 4,
    intervalMs: 150,
    timeLimit: 15 * MINUTE,
  },
}

const CALLERS = 8
/** This time after the last fault covers a send's three verifications and a few retries. */
const FINISH_TIMEOUT = 6 * MINUTE
const VIOLATIONS_SHOWN = 10
const RESULTS = path.join(ROOT, 'test-results')

/** Repeats `work` until the run ends. Errors are ignored, because PostgreSQL is sometimes down. */
async function repeatEvery(
  ms: number,
  stopping: AbortSignal,
  work: () => Promise<unknown>
): Promise<void> {
  while (!stopping.aborted) await Promise.allSettled([work(), delay(ms)])
}

/** Injects faults by the workload's progress, not the clock, so a slow machine gets them all. */
async function runWorkload(
  operations: Operation[],
  faults: PlannedFault[],
  { perform }: Traffic,
  waitForTurn: () => Promise<unknown>
): Promise<void> {
  const inFlight = new Set<Promise<unknown>>()
  const started: Promise<unknown>[] = []
  const start = (work: Promise<unknown>): Promise<unknown> => {
    started.push(work)
    return work.catch(() => undefined) // `Promise.all` below throws the error.
  }
  let next = 0
  for (const [index, operation] of operations.entries()) {
    while (faults[next]?.at <= index / operations.length) start(faults[next++].inject())
    const previous = operations[index - 1]
    const isCompeting = operation.kind === 'booking' && previous?.kind === 'booking'
    if (!isCompeting) await waitForTurn()
    while (!isCompeting && inFlight.size >= CALLERS) await Promise.race(inFlight)
    const call: Promise<unknown> = start(perform(operation)).then(() => inFlight.delete(call))
    inFlight.add(call)
  }
  await Promise.all(started)
}

function summarizeFaults(faults: PlannedFault[]): string {
  const labels = faults.flatMap(({ label }) => label ?? [])
  const count = (label: string): number => labels.filter((other) => other === label).length
  return [...new Set(labels)]
    .sort()
    .map((label) => `${label} ${count(label)}x`)
    .join(', ')
}

async function collectEvidence(
  cluster: Cluster,
  seed: number,
  short: boolean,
  stopping: AbortSignal
): Promise<Evidence> {
  const run = short ? RUNS.short : RUNS.full
  Object.assign(process.env, cluster.settings)
  await attach()
  onStop(closeDatabase)
  await joinInstallation()
  const brokerage = await setUpBrokerage(run)
  const { agents } = brokerage

  const random = createRandom(seed)
  const operations = planWorkload(run, random)
  const faults = planFaults(cluster, agents, random, short)
  const traffic = createTraffic(cluster.webUrls, brokerage)
  const stalls = watchStalls()
  // Callers wait while the workers are behind, so that a slow machine does not look like a stall.
  let isBehind = false
  repeatEvery(SECOND, stopping, async () => (isBehind = await stalls.sample()))
  repeatEvery(4 * SECOND, stopping, () => restoreConnections(agents))

  const repeatedKeys = operations.filter(
    (operation) => 'isSentTwice' in operation && operation.isSentTwice
  ).length
  console.log(
    `Workload: ${run.bookings} bookings in competing pairs, ${run.textsOut} texts out, ` +
      `${run.textsIn} texts in, ${run.listings * NETWORKS.length} posts; ${repeatedKeys} keys sent twice at once`
  )
  progress('Running the workload')
  await runWorkload(operations, faults, traffic, () =>
    delay(run.intervalMs).then(() => waitFor(() => !isBehind))
  )
  const failedCalls = await clearFaults()
  console.log(
    `Faults: ${summarizeFaults(faults)}; ${failedCalls} calls to simulators failed on purpose`
  )

  progress('Waiting for the work to finish')
  await traffic.readFeed()
  const deadline = Date.now() + FINISH_TIMEOUT
  for (;;) {
    const evidence = {
      acknowledged: traffic.acknowledged,
      rows: await readRows(),
      received: await readSimulators(agents),
      stalls: [],
      crashes: [],
    }
    // Stalls and crashes are left out here, because waiting longer cannot undo them.
    const areGoalsMet = checkGoals(evidence).every(({ violations }) => violations.length === 0)
    if ((areGoalsMet && stalls.isIdle()) || Date.now() > deadline) {
      return { ...evidence, stalls: stalls.longest(), crashes: cluster.crashes }
    }
    await delay(3 * SECOND)
  }
}

function printResults(results: GoalResult[]): number {
  for (const { goal, summary, violations } of results) {
    console.log(`${violations.length > 0 ? 'FAIL' : 'ok  '}  ${goal}: ${summary}`)
    for (const violation of violations.slice(0, VIOLATIONS_SHOWN))
      console.log(`        ${violation}`)
  }
  const failed = results.filter(({ violations }) => violations.length > 0).length
  console.log(`${results.length - failed} passed, ${failed} failed`)
  return failed
}

function saveResult(name: string, content: string): void {
  fs.mkdirSync(RESULTS, { recursive: true })
  fs.writeFileSync(path.join(RESULTS, name), content)
}

/** Prints the results, saves the logs in test-results/, and returns the exit code. */
export async function runChaos({ seed, short }: { seed: number; short: boolean }): Promise<number> {
  const { timeLimit } = short ? RUNS.short : RUNS.full
  const startedAt = Date.now()
  const stopping = new AbortController()
  // Restarts stop before the cleanup begins, so that the two cannot race.
  beforeStop(() => stopping.abort())
  logger.level = 'silent'
  console.log(`Chaos, ${short ? 'short' : 'full'} run, seed ${seed}`)

  let cluster: Cluster | undefined
  let evidence: Evidence
  try {
    progress('Starting two web and two worker processes')
    cluster = await startCluster(stopping.signal)
    const timeout = delay(timeLimit, null, { ref: false }).then(() => {
      throw new Error(`The run was stopped after ${timeLimit / MINUTE} minutes.`)
    })
    evidence = await Promise.race([collectEvidence(cluster, seed, short, stopping.signal), timeout])
  } finally {
    saveResult('chaos.log', cluster?.logs() ?? '')
    await cleanUp()
  }
  saveResult('chaos.json', JSON.stringify(evidence))
  const machine = `${os.availableParallelism()} cores, load ${os.loadavg()[1].toFixed(1)}`
  console.log(`Took ${Math.round((Date.now() - startedAt) / SECOND)} s (${machine})`)
  return printResults(checkGoals(evidence)) > 0 ? 1 : 0
}
