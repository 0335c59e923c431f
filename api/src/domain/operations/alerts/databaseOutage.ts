import { randomUUID } from 'node:crypto'
import os from 'node:os'

import { config } from 'src/lib/config'
import { logger } from 'src/lib/logger'
import { MINUTE } from 'src/lib/time'
import { isChatSetUp, postToChat } from 'src/providers/chat/webhook'
import { sendMail } from 'src/providers/email/smtp'

import { type Alert, buildAlert, toChatText } from './alertText'

/** A restart of PostgreSQL takes less time than this. */
const OUTAGE_ALERT_DELAY = MINUTE

async function sendDirectly(alert: Alert, addresses: string[]): Promise<void> {
  const outcomes = await Promise.allSettled([
    isChatSetUp() && postToChat(toChatText(alert)),
    ...addresses.map((to) => sendMail({ id: randomUUID(), to, ...alert })),
  ])
  for (const outcome of outcomes) {
    if (outcome.status === 'rejected')
      logger.warn({ err: outcome.reason }, 'Could not send an alert')
  }
}

/**
 * Creates a function that alerts about a database outage. Each process sends its own alert, because
 * nothing can be recorded or shared without the database.
 */
export function createOutageReporter(): (isUp: boolean, addresses: string[]) => Promise<void> {
  let outage: { startedAt: Date; alerted: boolean } | null = null
  return async (isUp, addresses) => {
    const now = new Date()
    const { startedAt, alerted } = outage ?? { startedAt: now, alerted: false }
    const isDue = !isUp && !alerted && +now - +startedAt >= OUTAGE_ALERT_DELAY
    outage = isUp ? null : { startedAt, alerted: alerted || isDue }
    if (!isDue && !(isUp && alerted)) return

    const incident = {
      title: 'The database is not answering',
      detail: `The process on ${os.hostname()}, port ${config().PORT}, cannot book or send anything.`,
      startedAt,
      endedAt: now,
    }
    await sendDirectly(buildAlert(incident, isUp ? 'ended' : 'started'), addresses)
  }
}
