import { waitForSimulators } from './simulators'

const REAL = [
  'clearImmediate',
  'clearInterval',
  'clearTimeout',
  'hrtime',
  'nextTick',
  'performance',
  'queueMicrotask',
  'setImmediate',
  'setInterval',
  'setTimeout',
] as const

/** Stops `Date` at a moment until the test ends. Timers keep running, so I/O still works. */
export function setNow(moment: Date | string | number) {
  jest.useFakeTimers({ now: new Date(moment), doNotFake: [...REAL] })
}

export const advanceClock = (milliseconds: number) => setNow(Date.now() + milliseconds)

/** Repeats `check` until it stops throwing. Before each try, the simulators catch up. */
export async function eventually<Result>(
  check: () => Result | Promise<Result>,
  timeoutMs = 30_000
) {
  const deadline = performance.now() + timeoutMs
  for (;;) {
    await waitForSimulators()
    try {
      return await check()
    } catch (error) {
      if (performance.now() > deadline) throw error
      await new Promise((resolve) => setTimeout(resolve, 25))
    }
  }
}
