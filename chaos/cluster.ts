// Two web and two worker processes on one PostgreSQL, restarted as a service manager would.
import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'

import { SECOND } from 'api/src/lib/time'

import { type Instance, launchInstance, temporaryFolder } from '../bin/lib/instance.mjs'
import { freePort } from '../bin/lib/ports.mjs'
import { useEmbeddedPostgres } from '../bin/lib/postgres.mjs'
import { isAlive, present, waitFor, withLock } from '../bin/lib/presence.mjs'

import { startBalancer } from './balancer'

export type Role = 'web' | 'worker'

const RESTART_AFTER = 2 * SECOND
const START_LIMIT = 600 * SECOND

export interface Cluster {
  /** What all of its processes share. */
  settings: Record<string, string>
  webUrls: string[]
  /** Processes that ended although nothing was done to them. */
  crashes: string[]
  /** Waits until both processes of the role are up, and then for `moment`. */
  signal(
    role: Role,
    nth: number,
    signal: NodeJS.Signals,
    moment?: () => Promise<unknown>
  ): Promise<void>
  restartPostgres(signal: NodeJS.Signals, downMs: number): Promise<void>
  logs(): string
}

const isUp = ({ child, output }: Instance): boolean =>
  !child.killed && child.exitCode === null && output().includes('Porchlight is ready')

/** Everything is told to stop once `ending` fires, and is gone when the command has cleaned up. */
export async function startCluster(ending: AbortSignal): Promise<Cluster> {
  const postgresDir = temporaryFolder()
  const webPorts = [await freePort(), await freePort()]
  const ports = { web: webPorts, worker: [await freePort(), await freePort()] }
  const settings = {
    DATABASE_URL: await useEmbeddedPostgres(postgresDir),
    DATA_DIR: temporaryFolder(),
    API_BASE_URL: await startBalancer(webPorts),
    ENCRYPTION_KEY: randomBytes(32).toString('hex'),
    SESSION_SECRET: randomBytes(32).toString('hex'),
    SANDBOX_SAMPLE_DATA: '0',
    SMS_SEGMENTS_PER_SECOND: '100',
    LOG_LEVEL: 'warn',
  }
  const current: Record<Role, Instance[]> = { web: [], worker: [] }
  const started: Instance[] = []
  const crashes: string[] = []
  ending.addEventListener('abort', () => started.forEach(({ child }) => child.kill()))

  async function keepRunning(role: Role, nth: number): Promise<void> {
    while (!ending.aborted) {
      const own = { PROCESS_ROLE: role, PORT: String(ports[role][nth]) }
      const instance = await launchInstance({ ...settings, ...own })
      started.push((current[role][nth] = instance))
      const exitCode = await instance.exited
      // One that starts while PostgreSQL is down is right to give up.
      if (!instance.child.killed && instance.output().includes('Porchlight is ready')) {
        crashes.push(`A ${role} process ended by itself with code ${exitCode}.`)
      }
      await delay(RESTART_AFTER)
    }
  }
  for (const nth of [0, 1]) for (const role of ['web', 'worker'] as const) keepRunning(role, nth)

  const logs = (): string =>
    started.map(({ env, output }) => `== ${env.PROCESS_ROLE} ${env.PORT}\n${output()}`).join('\n')
  const allAreUp = (): boolean => started.filter(isUp).length === 4
  await waitFor(() => allAreUp() || started.length > 4, START_LIMIT)
  if (!allAreUp()) throw new Error(`Porchlight did not start:\n${logs()}`)

  return {
    settings,
    webUrls: webPorts.map((port) => `http://127.0.0.1:${port}`),
    crashes,
    logs,

    async signal(role, nth, signal, moment) {
      if (!(await waitFor(() => current[role].every(isUp), START_LIMIT))) {
        throw new Error(`A ${role} process did not come back.`)
      }
      await moment?.()
      current[role][nth].child.kill(signal)
    },

    async restartPostgres(signal, downMs) {
      const server = (): number | undefined =>
        present(path.join(postgresDir, 'run/postgres'))[0]?.pid
      await waitFor(server, START_LIMIT)
      // The launcher's watch over its database starts it again, but needs this lock to do so.
      await withLock(path.join(postgresDir, 'run/postgres-lock'), async () => {
        const pid = server()
        if (!pid) throw new Error('PostgreSQL did not come back.')
        process.kill(pid, signal)
        await waitFor(() => !isAlive(pid), START_LIMIT)
        await delay(downMs)
      })
    },
  }
}
