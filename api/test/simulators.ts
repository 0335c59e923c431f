import type { RunningSimulator, SimulatorDefinition } from 'src/sandbox/kit/simulator'

/** Starts a simulator for a test file, points the settings at it, and resets it before each test. */
export function useSimulator<Running extends RunningSimulator & { reset(): void }>(
  definition: SimulatorDefinition<Running>
): () => Running {
  let running: Running
  beforeAll(async () => {
    running = await definition.start()
    Object.assign(process.env, running.settings)
  })
  beforeEach(() => running.reset())
  afterAll(() => running.close())
  return () => running
}
