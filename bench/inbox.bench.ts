import { updateDeliveryTotals } from 'api/src/domain/texting/stats/deliveryTotals'
import { db, pool } from 'api/src/lib/db'

import { benchmark } from './lib/benchmark'
import { addHistory } from './lib/messageRows'
import { startSandbox } from './lib/sandbox'
import { formatMs, measureMedians } from './lib/timing'

const AGENTS = 10
const LOADED_AT_ONCE = 100_000

const THREADS = 'nodes { id name agentName unread lastAt lastMessage { id body purpose status } }'
const TEXTS = 'nodes { id partyName body purpose status errorMessage at }'
const FIGURES = '{ delivered failed received optOuts spend deliveryRate }'
const REPORT = `total ${FIGURES} days ${FIGURES} errors { cause count } speeds { count }`

/** These are the queries that the pages send. */
const QUERIES = {
  Inbox: `{ threads { ${THREADS} } unreadCount }`,
  'Inbox, unread': `{ threads(view: unread) { ${THREADS} } }`,
  'Inbox, all agents': `{ threads(view: all) { ${THREADS} } }`,
  Conversation: `{ threadMessages(threadId: "thread-0") { ${TEXTS} } }`,
  Messages: `{ messages { ${TEXTS} } }`,
  'Messages, failed': `{ messages(filter: { outcome: failed }) { ${TEXTS} } }`,
  'Dashboard, 30 days': `{ deliveryReport { ${REPORT} } }`,
  'Dashboard, a year of reminders': `{ deliveryReport(days: 366, purpose: reminder) { ${REPORT} } }`,
}

export default benchmark('Inbox and delivery dashboard', async ({ small }) => {
  const sandbox = await startSandbox()
  const [few, many] = small ? [2000, 20_000] : [100_000, 1_000_000]
  await db.user.createMany({
    data: Array.from({ length: AGENTS - 1 }, (_, n) => ({
      name: `Agent ${n}`,
      email: `agent${n}@realty.example`,
      hashedPassword: 'none',
      salt: 'none',
    })),
  })
  const agentIds = (await db.user.findMany()).map(({ id }) => id)
  const tasks = Object.fromEntries(
    Object.entries(QUERIES).map(([name, query]) => [name, () => sandbox.graphql(query)])
  )

  async function growAndTime(from: number, to: number): Promise<Record<string, number>> {
    for (let start = from; start < to; start += LOADED_AT_ONCE) {
      await addHistory(agentIds, start, Math.min(start + LOADED_AT_ONCE, to))
    }
    // The server's own worker may be updating the totals too, in which case a call returns at once.
    do {
      await updateDeliveryTotals()
    } while (await db.deliveryChange.findFirst())
    await pool.query('vacuum analyze')
    return measureMedians(tasks, small ? 5 : 100)
  }

  const before = await growAndTime(0, few)
  const after = await growAndTime(few, many)
  const count = (messages: number): string => messages.toLocaleString('en-US')
  return Object.keys(QUERIES).map((name) => ({
    name,
    figure: `${formatMs(before[name])} at ${count(few)}, ${formatMs(after[name])} at ${count(many)}`,
    ratio: after[name] / before[name],
    goal: 'at most 2x',
    met: after[name] <= 2 * before[name],
  }))
})
