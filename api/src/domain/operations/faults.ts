import { db } from 'src/lib/db'
import { logger, type LoggedError, maskPhones } from 'src/lib/logger'
import { errorsCounted } from 'src/lib/metrics'
import { MINUTE } from 'src/lib/time'
import { reportToSentry } from 'src/providers/sentry/report'

/** Enough to show a spike, without a storm of errors becoming a storm of writes. */
const KEPT_PER_MINUTE = 30

const MAX_SUMMARY = 300

/** Prisma's messages quote the whole query, clients' details included, before the cause. */
function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error ?? '')
  const lines = message.trim().split('\n')
  return message.includes('invocation') ? lines[lines.length - 1] : lines[0]
}

const withoutDetails = (text: string): string =>
  maskPhones(text)
    .replace(/[^\s"'<>(]{1,64}@[\w-]+\.[\w.-]+/g, '[address]')
    .replaceAll('\0', '')

export function summarise({ message, error }: LoggedError): string {
  const parts = new Set([causeOf(message), causeOf(error)])
  return withoutDetails([...parts].filter(Boolean).join(': ').slice(0, MAX_SUMMARY))
}

/** Counts each unexpected error, keeps it for the search and the alerts, and tells Sentry. Never throws. */
export function faultRecorder(): (logged: LoggedError) => Promise<void> {
  let window = { endsAt: 0, count: 0 }
  return async (logged) => {
    errorsCounted.inc({ kind: 'unexpected' })
    if (Date.now() >= window.endsAt) window = { endsAt: Date.now() + MINUTE, count: 0 }
    if (++window.count > KEPT_PER_MINUTE) return

    const { error, correlationId } = logged
    const summary = summarise(logged)
    const outcomes = await Promise.allSettled([
      db.fault.create({ data: { at: new Date(), summary, correlationId } }),
      reportToSentry({ summary, error, correlationId }),
    ])
    for (const outcome of outcomes) {
      // Not as an error, which would come back here.
      if (outcome.status === 'rejected') logger.warn({ err: outcome.reason }, 'Lost a fault report')
    }
  }
}
