import { setTimeout as delay } from 'node:timers/promises'

import { SECOND } from 'api/src/lib/time'

import { type Instance, startInstance, createTemporaryFolder } from '../bin/lib/instance.mjs'

import { benchmark, type Figure } from './lib/benchmark'
import { measureMegabytes } from './lib/memory'
import { formatMs } from './lib/timing'

async function measureIdleMemory(
  name: string,
  instance: Instance,
  afterMs: number
): Promise<Figure> {
  await delay(afterMs)
  const megabytes = await measureMegabytes(instance)
  return {
    name: `Idle memory ${name}, without PostgreSQL`,
    figure: `${Math.round(megabytes)} MB`,
    goal: 'under 350 MB',
    met: megabytes < 350,
  }
}

export default benchmark('Starting', async ({ small }) => {
  const rest = (small ? 10 : 60) * SECOND
  // Making the sample data loads every SDK, and draws and posts the photos.
  const first = await startInstance({ DATA_DIR: createTemporaryFolder() })
  const afterWork = await measureIdleMemory('after the first start', first, rest)
  await first.end()

  const began = performance.now()
  const second = await startInstance(first.env)
  const elapsed = performance.now() - began

  return [
    {
      name: 'Second start',
      figure: formatMs(elapsed),
      goal: 'within 15 s',
      met: elapsed <= 15_000,
    },
    afterWork,
    await measureIdleMemory('after the second', second, rest),
  ]
})
