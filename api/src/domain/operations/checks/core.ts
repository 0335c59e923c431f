import { databaseAnswers } from 'src/lib/db'

import { queueState, STALLED_AFTER_SECONDS } from '../queueState'

import { type Check, failing, ok } from './check'

export const database: Check = {
  id: 'database',
  title: 'Database',
  run: async () => [
    (await databaseAnswers())
      ? ok('PostgreSQL is answering.')
      : failing('PostgreSQL is not answering.'),
  ],
}

export const worker: Check = {
  id: 'worker',
  title: 'Worker',
  async run() {
    const { workers } = await queueState()
    if (workers > 0)
      return [ok(workers === 1 ? 'One worker is running.' : `${workers} workers are running.`)]
    return [failing('No worker is running, so no text, calendar event or post goes out.')]
  },
}

export const queue: Check = {
  id: 'queue',
  title: 'Queue',
  async run() {
    const { due, oldestSeconds } = await queueState()
    if (due === 0) return [ok('No job is waiting.')]
    const finding = oldestSeconds > STALLED_AFTER_SECONDS ? failing : ok
    return [finding(`Jobs waiting: ${due}, the oldest for ${oldestSeconds} s.`)]
  },
}
