import { fork } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'

import { config } from 'src/lib/config'
import { logger } from 'src/lib/logger'
import { checkSettings, SettingError } from 'src/lib/settings'
import { SECOND } from 'src/lib/time'

import { applySettings, confineToLoopback } from './confinement'
import { parts } from './parts'
import { publishSandbox } from './publish'
import { inTurn, joinSimulators, type Membership } from './sharing'
import { runSimulators, type Simulators } from './simulators'

export interface Sandbox {
  /** These settings point Porchlight at the simulators. */
  settings: Record<string, string>
  /** Writes sandbox.json, and returns the lines to print for the operator. */
  publish(): Promise<string[]>
  close(): Promise<void>
}

export interface SandboxOptions {
  /** If no simulators are running, start them in a process that outlives this one. */
  apart?: boolean
}

async function startHost(stateDir: string): Promise<Membership> {
  const host = fork(path.join(__dirname, 'host.js'), [stateDir], {
    detached: true,
    stdio: 'ignore',
    execArgv: [],
  })
  const [report] = await Promise.race([once(host, 'message'), once(host, 'exit')])
  const connection = await joinSimulators()
  if (host.connected) host.disconnect()
  host.unref()
  if (connection) return connection
  throw new SettingError(report?.failure ?? "The simulators' process ended as it started.")
}

/** Uses another process's simulators, and has them started again if that process ends first. */
function stayMember(first: Membership): Simulators {
  let connection = first
  let leaving = false

  async function rejoin(): Promise<void> {
    const { stateDir, simulated: before } = connection
    connection = await inTurn(async () => (await joinSimulators()) ?? startHost(stateDir))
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
    ...applySettings(first.simulated),
    async close() {
      leaving = true
      await Promise.all([connection.leave(), watching])
    },
  }
}

/** Finds or starts the one set of simulators that belongs to this database. */
export async function bootSandbox({ apart }: SandboxOptions = {}): Promise<Sandbox> {
  confineToLoopback()
  const stateDir = path.resolve(config().DATA_DIR, 'simulators')
  const { settings, ignored, close } = await inTurn(async () => {
    const connection = (await joinSimulators()) ?? (apart ? await startHost(stateDir) : null)
    return connection ? stayMember(connection) : runSimulators(stateDir)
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
      ...(await inTurn(() => publishSandbox(parts))),
      ...(ignored.length ? [notice] : []),
    ],
    close,
  }
}
