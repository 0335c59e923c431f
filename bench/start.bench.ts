import { execFileSync } from 'node:child_process'

import { startInstance } from '../bin/lib/instance.mjs'

import { benchmark } from './lib/benchmark'
import { formatMs } from './lib/timing'

export default benchmark('Starting', async () => {
  const first = await startInstance()
  await first.end()

  const began = performance.now()
  const second = await startInstance(first.env)
  const elapsed = performance.now() - began
  const megabytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', `${second.child.pid}`])) / 1024

  return [
    {
      name: 'Second start',
      figure: formatMs(elapsed),
      goal: 'within 15 s',
      met: elapsed <= 15_000,
    },
    {
      name: 'Memory once started, without PostgreSQL',
      figure: `${Math.round(megabytes)} MB`,
      goal: 'under 350 MB',
      met: megabytes < 350,
    },
  ]
})
