import { fork } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'

import { config } from 'src/lib/config'
import { logger } from 'src/lib/logger'
import { checkSettings, SettingError } from 'src/lib/settings'
import { SECOND } from 'src/lib/time'

import { sandboxAreas } from './areas'
import { applySimulatorSettings, restrictToLoopback } from './isolation'
import { runSimulators, type Simulators } from './runSimulators'
import { withSimulatorLock, connectToSimulators, type SimulatorConnection } from './shareSimulators'
import { writeSandboxFile } from './writeSandboxFile'

export interface Sandbox {
  /** These settings point Porchlight at the simulators. */
  settings: Record<string, string>
  /** Writes sandbox.json, and returns the lines to print for the operator. */
  publish(): Promise<string[]>
  close(): Promise<void>
}

export interface SandboxOptions {
  /** If no simulators are running, start them in a process that outlives this one. */
  inOwnProcess?: boolean
}

async function startHostProcess(stateDir: string): Promise<SimulatorConnection> {
  const host = fork(path.join(__dirname, 'host.js'), [stateDir], {
    detached: true,
    stdio: 'ignore',
    execArgv: [],
  })
  const [report] = await Promise.race([once(host, 'message'), once(host, 'exit')])
  const connection = await connectToSimulators()
  if (host.connected) host.disconnect()
  host.unref()
  if (connection) return connection
  throw new SettingError(report?.failure ?? "The simulators' process ended as it started.")
}

/** Uses another process's simulators, and has them started again if that process ends first. */
function useSharedSimulators(first: SimulatorConnection): Simulators {
  let connection = first
  let leaving = false

  async function rejoin(): Promise<void> {
    const { stateDir, simulated: before } = connection
    connection = await withSimulatorLock(
      async () => (await connectToSimulators()) ?? startHostProcess(stateDir)
    )
    for (const [name, value] of Object.entries(connection.simulated)) {
      if (process.env[name] === before[name]) process.env[name] = value
    }
  }

  async function watch(): Promise<void> {
    for (await connection.ended; !leaving; await connection.ended) {
      await rejoin().catch((err) => {
        logger.warn({ err }, 'Could not restart the simulators')
        return delay(SECOND)
      })
      if (leaving) await connection.leave()
    }
  }
  const watching = watch()

  return {
    ...applySimulatorSettings(first.simulated),
    async close() {
      leaving = true
      await Promise.all([connection.leave(), watching])
    },
  }
}

/** Finds or starts the one set of simulators that belongs to this database. */
export async function bootSandbox({ inOwnProcess }: SandboxOptions = {}): Promise<Sandbox> {
  restrictToLoopback()
  const stateDir = path.resolve(config().DATA_DIR, 'simulators')
  const { settings, ignored, close } = await withSimulatorLock(async () => {
    const connection =
      (await connectToSimulators()) ?? (inOwnProcess ? await startHostProcess(stateDir) : null)
    return connection ? useSharedSimulators(connection) : runSimulators(stateDir)
  })
  try {
    checkSettings()
  } catch (error) {
    await close()
    throw error
  }

  const notice = `Ignored in the sandbox: ${ignored.join(', ')}. Set APP_MODE=live to use them.`
  return {
    settings,
    publish: async () => [
      ...(await withSimulatorLock(() => writeSandboxFile(sandboxAreas))),
      ...(ignored.length ? [notice] : []),
    ],
    close,
  }
}
