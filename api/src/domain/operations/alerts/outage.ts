import { randomUUID } from 'node:crypto'
import os from 'node:os'

import { config } from 'src/lib/config'
import { logger } from 'src/lib/logger'
import { MINUTE } from 'src/lib/time'
import { chatIsSetUp, postToChat } from 'src/providers/chat/webhook'
import { sendMail } from 'src/providers/email/smtp'

import { type Alert, alertFor, asChatText } from './wording'

/** A restart of PostgreSQL is over before this. */
const PATIENCE = MINUTE

async function sendDirectly(alert: Alert, addresses: string[]): Promise<void> {
  const outcomes = await Promise.allSettled([
    chatIsSetUp() && postToChat(asChatText(alert)),
    ...addresses.map((to) => sendMail({ id: randomUUID(), to, ...alert })),
  ])
  for (const outcome of outcomes) {
    if (outcome.status === 'rejected') logger.warn({ err: outcome.reason }, 'Lost an alert')
  }
}

/** Without the database nothing can be recorded or shared, so each process reports its own loss of it. */
export function outageReporter(): (isUp: boolean, addresses: string[]) => Promise<void> {
  let outage: { startedAt: Date; announced: boolean } | null = null
  return async (isUp, addresses) => {
    const now = new Date()
    const { startedAt, announced } = outage ?? { startedAt: now, announced: false }
    const isDue = !isUp && !announced && +now - +startedAt >= PATIENCE
    outage = isUp ? null : { startedAt, announced: announced || isDue }
    if (!isDue && !(isUp && announced)) return

    const incident = {
      title: 'The database is not answering',
      detail: `The process on ${os.hostname()}, port ${config().PORT}, cannot book or send anything.`,
      startedAt,
      endedAt: now,
    }
    await sendDirectly(alertFor(incident, isUp ? 'ended' : 'started'), addresses)
  }
}
