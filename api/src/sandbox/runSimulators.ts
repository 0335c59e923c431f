import fs from 'node:fs'
import path from 'node:path'

import { db } from 'src/lib/db'
import { checkSettings } from 'src/lib/settings'

import { sandboxAreas } from './areas'
import { type AppliedSettings, applySimulatorSettings } from './isolation'
import { emptyDatabase, seedDatabase } from './seedDatabase'
import { shareSimulators } from './shareSimulators'

/** Gives a process its access to the simulators, wherever they run. */
export interface Simulators extends AppliedSettings {
  close(): Promise<void>
}

/**
 * Starts the simulators in this process, shares them with others and, on a new database, adds the
 * users and the sample data.
 */
export async function runSimulators(
  stateDir: string,
  onLastClientLeft?: () => void
): Promise<Simulators> {
  const { populatedAt } = await db.installation.findUniqueOrThrow({ where: { id: 1 } })
  if (!populatedAt) {
    // A first start may have been interrupted. It served nobody, so beginning again loses nothing.
    await emptyDatabase()
    fs.rmSync(stateDir, { recursive: true, force: true })
  }

  const running = await Promise.all(
    sandboxAreas
      .flatMap((area) => area.simulators ?? [])
      .map(({ name, start }) => start(path.join(stateDir, `${name}.json`)))
  )
  const closeAll = (): Promise<unknown> => Promise.all(running.map((one) => one.close()))
  const details = { stateDir, simulated: Object.assign({}, ...running.map((one) => one.settings)) }
  const applied = applySimulatorSettings(details.simulated)
  try {
    checkSettings()
    if (!populatedAt) await seedDatabase(sandboxAreas)
    const stopSharing = await shareSimulators(details, onLastClientLeft)
    // The simulators close first, so the next process finds their state saved and their ports free.
    return { ...applied, close: () => closeAll().then(stopSharing) }
  } catch (error) {
    await closeAll()
    throw error
  }
}
