import type { RunningSimulator, SimulatorDefinition } from 'src/sandbox/simulator/defineSimulator'
import type { DelayedTasks } from 'src/sandbox/simulator/delayedTasks'

type Steerable = { reset(): void } & Partial<Pick<DelayedTasks, 'pause' | 'catchUp'>>

const inUse = new Set<Steerable>()

/** Lets the simulators deliver and call back. Nothing else does, so no test depends on speed. */
export async function waitForSimulators() {
  for (const simulator of inUse) await simulator.catchUp?.()
}

/** Starts a simulator for a test file, points the settings at it, and resets it before each test. */
export function useSimulator<Running extends RunningSimulator & Steerable>(
  definition: SimulatorDefinition<Running>
): () => Running {
  let running: Running
  beforeAll(async () => {
    running = await definition.start()
    running.pause?.()
    inUse.add(running)
    Object.assign(process.env, running.settings)
  })
  beforeEach(() => running.reset())
  // Ends the calls left hanging while this test's tables are still there.
  afterEach(() => running.reset())
  afterAll(() => (inUse.delete(running), running.close()))
  return () => running
}
