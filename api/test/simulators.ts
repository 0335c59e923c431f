import type { RunningSimulator, SimulatorDefinition } from 'src/sandbox/kit/simulator'

type Resettable = { reset(): void; idle?(): Promise<void> }

/** Starts a simulator for a test file, points the settings at it, and resets it before each test. */
export function useSimulator<Running extends RunningSimulator & Resettable>(
  definition: SimulatorDefinition<Running>
): () => Running {
  let running: Running
  beforeAll(async () => {
    running = await definition.start()
    Object.assign(process.env, running.settings)
  })
  beforeEach(() => running.reset())
  // A callback still in flight would write to the next test's tables.
  afterEach(() => (running.reset(), running.idle?.()))
  afterAll(() => running.close())
  return () => running
}
