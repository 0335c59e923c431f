import fs from 'node:fs'
import path from 'node:path'

import { config } from 'src/lib/config'
import { db } from 'src/lib/db'
import { checkSettings } from 'src/lib/settings'

import { applySettings, confineToLoopback } from './confinement'
import { parts } from './parts'
import { emptyDatabase, populate } from './populate'
import { publishSandbox } from './publish'

export interface Sandbox {
  /** The settings that point at its simulators. */
  settings: Record<string, string>
  /** Writes sandbox.json, and returns what to tell the operator. */
  publish(): Promise<string[]>
  close(): Promise<void>
}

/** Starts the simulators and, on a new database, adds the people and the sample data. */
export async function bootSandbox(): Promise<Sandbox> {
  confineToLoopback()
  const stateDir = path.join(config().DATA_DIR, 'simulators')
  const { populatedAt } = await db.installation.findUniqueOrThrow({ where: { id: 1 } })
  if (!populatedAt) {
    // A first start may have been interrupted. It served nobody, so beginning again loses nothing.
    await emptyDatabase()
    fs.rmSync(stateDir, { recursive: true, force: true })
  }

  const simulators = await Promise.all(
    parts
      .flatMap((part) => part.simulators ?? [])
      .map(({ name, start }) => start(path.join(stateDir, `${name}.json`)))
  )
  const close = async (): Promise<void> => {
    await Promise.all(simulators.map((simulator) => simulator.close()))
  }
  const { settings, ignored } = applySettings(
    Object.assign({}, ...simulators.map((simulator) => simulator.settings))
  )
  try {
    checkSettings()
    if (!populatedAt) await populate(parts)
  } catch (error) {
    await close()
    throw error
  }

  const notice = `Ignored in the sandbox: ${ignored.join(', ')}. Set APP_MODE=live to use them.`
  return {
    settings,
    publish: async () => [...(await publishSandbox(parts)), ...(ignored.length ? [notice] : [])],
    close,
  }
}
