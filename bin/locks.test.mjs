import assert from 'node:assert/strict'
import path from 'node:path'
import { after, test } from 'node:test'
import { setTimeout as delay } from 'node:timers/promises'

import { createTemporaryFolder } from './lib/instance.mjs'
import { cleanUp } from './lib/lifecycle.mjs'
import { withLock } from './lib/presence.mjs'

after(cleanUp)

test('two callers in one process take turns with a lock, even if the first fails', async () => {
  const lock = path.join(createTemporaryFolder(), 'lock')
  const steps = []
  const work = async (name) => {
    steps.push(`${name} starts`)
    await delay(10)
    steps.push(`${name} ends`)
    if (name === 'first') throw new Error('It failed.')
  }
  await Promise.allSettled(['first', 'second'].map((name) => withLock(lock, () => work(name))))
  assert.deepEqual(steps, ['first starts', 'first ends', 'second starts', 'second ends'])
})
