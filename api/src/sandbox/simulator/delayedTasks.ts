/** Queues what a simulator does after it has responded, such as calling back. */
export interface DelayedTasks {
  add(delayMs: number, work: () => unknown): void
  /** Makes work wait for `catchUp` instead of its delay, so that no test can race it. */
  pause(): void
  /** Runs all waiting work now, and any work that it adds. */
  catchUp(): Promise<void>
  /** Cancels the work that has not begun. */
  drop(): void
}

export function createDelayedTasks(afterEach: () => void): DelayedTasks {
  const waiting = new Map<() => void, NodeJS.Timeout | undefined>()
  const running = new Set<Promise<void>>()
  let paused = false

  return {
    add(delayMs, work) {
      function begin(): void {
        clearTimeout(waiting.get(begin))
        waiting.delete(begin)
        const run = Promise.resolve()
          .then(work)
          .then(afterEach)
          .finally(() => running.delete(run))
        running.add(run)
      }
      waiting.set(begin, paused ? undefined : setTimeout(begin, delayMs))
    },
    pause() {
      paused = true
    },
    async catchUp() {
      while (waiting.size + running.size > 0) {
        for (const begin of [...waiting.keys()]) begin()
        await Promise.all(running)
      }
    },
    drop() {
      waiting.forEach(clearTimeout)
      waiting.clear()
    },
  }
}
