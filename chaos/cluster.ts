// Runs two web and two worker processes on one PostgreSQL, and restarts any that exits.
import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'

import { SECOND } from 'api/src/lib/time'

import { type Instance, launchInstance, createTemporaryFolder } from '../bin/lib/instance.mjs'
import { findFreePort } from '../bin/lib/ports.mjs'
import { useEmbeddedPostgres } from '../bin/lib/postgres.mjs'
import { isAlive, listRunning, waitFor, withLock } from '../bin/lib/presence.mjs'

import { startLoadBalancer } from './loadBalancer'

export type Role = 'web' | 'worker'

const RESTART_DELAY = 2 * SECOND
const START_TIMEOUT = 600 * SECOND

export interface Cluster {
  /** The settings that all of the processes share. */
  settings: Record<string, string>
  webUrls: string[]
  /** Describes each process that exited without being sent a signal. */
  crashes: string[]
  /** Sends the signal once both processes of the role are up and `waitForMoment` has resolved. */
  signal(
    role: Role,
    index: number,
    signal: NodeJS.Signals,
    waitForMoment?: () => Promise<unknown>
  ): Promise<void>
  restartPostgres(signal: NodeJS.Signals, downMs: number): Promise<void>
  logs(): string
}

const isUp = ({ child, output }: Instance): boolean =>
  !child.killed && child.exitCode === null && output().includes('Porchlight is ready')

/** The processes are sent SIGTERM when `stopping` fires. The command's cleanup waits for them. */
export async function startCluster(stopping: AbortSignal): Promise<Cluster> {
  const postgresDir = createTemporaryFolder()
  const webPorts = [await findFreePort(), await findFreePort()]
  const ports = { web: webPorts, worker: [await findFreePort(), await findFreePort()] }
  const settings = {
    DATABASE_URL: await useEmbeddedPostgres(postgresDir),
    DATA_DIR: createTemporaryFolder(),
    API_BASE_URL: await startLoadBalancer(webPorts),
    ENCRYPTION_KEY: randomBytes(32).toString('hex'),
    SESSION_SECRET: randomBytes(32).toString('hex'),
    SANDBOX_SAMPLE_DATA: '0',
    SMS_SEGMENTS_PER_SECOND: '100',
    LOG_LEVEL: 'warn',
  }
  const current: Record<Role, Instance[]> = { web: [], worker: [] }
  const started: Instance[] = []
  const crashes: string[] = []
  stopping.addEventListener('abort', () => started.forEach(({ child }) => child.kill()))

  async function keepRunning(role: Role, index: number): Promise<void> {
    while (!stopping.aborted) {
      const own = { PROCESS_ROLE: role, PORT: String(ports[role][index]) }
      const instance = await launchInstance({ ...settings, ...own })
      started.push((current[role][index] = instance))
      const exitCode = await instance.exited
      // A process that starts while PostgreSQL is down is expected to exit, so that is no crash.
      if (!instance.child.killed && instance.output().includes('Porchlight is ready')) {
        crashes.push(`A ${role} process crashed with code ${exitCode}.`)
      }
      await delay(RESTART_DELAY)
    }
  }
  for (const index of [0, 1])
    for (const role of ['web', 'worker'] as const) keepRunning(role, index)

  const logs = (): string =>
    started.map(({ env, output }) => `== ${env.PROCESS_ROLE} ${env.PORT}\n${output()}`).join('\n')
  const areAllUp = (): boolean => started.filter(isUp).length === 4
  await waitFor(() => areAllUp() || started.length > 4, START_TIMEOUT)
  if (!areAllUp()) throw new Error(`Porchlight did not start:\n${logs()}`)

  return {
    settings,
    webUrls: webPorts.map((port) => `http://127.0.0.1:${port}`),
    crashes,
    logs,

    async signal(role, index, signal, waitForMoment) {
      if (!(await waitFor(() => current[role].every(isUp), START_TIMEOUT))) {
        throw new Error(`A ${role} process did not come back.`)
      }
      await waitForMoment?.()
      current[role][index].child.kill(signal)
    },

    async restartPostgres(signal, downMs) {
      const findPid = (): number | undefined =>
        listRunning(path.join(postgresDir, 'run/postgres'))[0]?.pid
      await waitFor(findPid, START_TIMEOUT)
      // The launcher restarts PostgreSQL by itself. Holding its lock delays that restart.
      await withLock(path.join(postgresDir, 'run/postgres-lock'), async () => {
        const pid = findPid()
        if (!pid) throw new Error('PostgreSQL did not come back.')
        process.kill(pid, signal)
        await waitFor(() => !isAlive(pid), START_TIMEOUT)
        await delay(downMs)
      })
    },
  }
}
