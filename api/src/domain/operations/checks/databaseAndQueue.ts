import { isDatabaseUp } from 'src/lib/db'

import { loadQueueState, STALLED_AFTER_SECONDS } from '../queueState'

import { type Check, failing, ok } from './runCheck'

export const databaseCheck: Check = {
  id: 'database',
  title: 'Database',
  run: async () => [
    (await isDatabaseUp())
      ? ok('PostgreSQL is answering.')
      : failing('PostgreSQL is not answering.'),
  ],
}

export const workerCheck: Check = {
  id: 'worker',
  title: 'Worker',
  async run() {
    const { workers } = await loadQueueState()
    if (workers > 0)
      return [ok(workers === 1 ? 'One worker is running.' : `${workers} workers are running.`)]
    return [failing('No worker is running, so no text, calendar event or post goes out.')]
  },
}

export const queueCheck: Check = {
  id: 'queue',
  title: 'Queue',
  async run() {
    const { due, oldestSeconds } = await loadQueueState()
    if (due === 0) return [ok('No job is waiting.')]
    const finding = oldestSeconds > STALLED_AFTER_SECONDS ? failing : ok
    return [finding(`Jobs waiting: ${due}, the oldest for ${oldestSeconds} s.`)]
  },
}
