import { db } from 'src/lib/db'
import { logger, type LoggedError, maskPhones } from 'src/lib/logger'
import { errorCounter } from 'src/lib/metrics'
import { MINUTE } from 'src/lib/time'
import { reportToSentry } from 'src/providers/sentry/report'

/** This is enough to show a spike, and keeps a flood of errors from flooding the database. */
const MAX_STORED_PER_MINUTE = 30

const MAX_SUMMARY = 300

/** Returns one line. For Prisma it is the last, because the others quote clients' details. */
function toOneLine(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error ?? '')
  const lines = message.trim().split('\n')
  return message.includes('invocation') ? lines[lines.length - 1] : lines[0]
}

const maskContactDetails = (text: string): string =>
  maskPhones(text)
    .replace(/[^\s"'<>(]{1,64}@[\w-]+\.[\w.-]+/g, '[address]')
    .replaceAll('\0', '')

function summarizeError({ message, error }: LoggedError): string {
  const parts = new Set([toOneLine(message), toOneLine(error)])
  return maskContactDetails([...parts].filter(Boolean).join(': ').slice(0, MAX_SUMMARY))
}

/**
 * Creates a function that counts an unexpected error, stores it for search and alerts, and reports
 * it to Sentry. The function never throws.
 */
export function createErrorRecorder(): (logged: LoggedError) => Promise<void> {
  let window = { endsAt: 0, count: 0 }
  return async (logged) => {
    errorCounter.inc({ kind: 'unexpected' })
    if (Date.now() >= window.endsAt) window = { endsAt: Date.now() + MINUTE, count: 0 }
    if (++window.count > MAX_STORED_PER_MINUTE) return

    const { error, correlationId } = logged
    const summary = summarizeError(logged)
    const outcomes = await Promise.allSettled([
      db.fault.create({ data: { at: new Date(), summary, correlationId } }),
      reportToSentry({ summary, error, correlationId }),
    ])
    for (const outcome of outcomes) {
      // This is a warning, because logging an error would call this function again.
      if (outcome.status === 'rejected')
        logger.warn({ err: outcome.reason }, 'Could not record an error')
    }
  }
}
