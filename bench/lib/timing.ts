/** `fraction` is 0.5 for the median. */
export const percentile = (samples: number[], fraction: number): number =>
  [...samples].sort((a, b) => a - b)[Math.max(0, Math.ceil(samples.length * fraction) - 1)]

/** Returns the elapsed milliseconds. */
export async function timeOnce(work: () => unknown): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** Returns each task's median milliseconds. The tasks alternate, so noise affects them equally. */
export async function measureMedians<Name extends string>(
  tasks: Record<Name, () => unknown>,
  rounds: number
): Promise<Record<Name, number>> {
  const names = Object.keys(tasks) as Name[]
  const samples = names.map((): number[] => [])
  for (let round = -Math.ceil(rounds / 5); round < rounds; round++) {
    for (const [index, name] of names.entries()) {
      const elapsed = await timeOnce(tasks[name])
      if (round >= 0) samples[index].push(elapsed)
    }
  }
  const entries = names.map((name, index) => [name, percentile(samples[index], 0.5)])
  return Object.fromEntries(entries)
}

export const formatMs = (ms: number): string =>
  ms < 1000 ? `${ms.toPrecision(3)} ms` : `${(ms / 1000).toFixed(1)} s`
