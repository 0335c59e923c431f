import pino from 'pino'
import { z } from 'zod'

import { currentCorrelationId } from './correlation'
import { defineSettings } from './settings'

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const

const settings = defineSettings({
  LOG_LEVEL: z.enum(LEVELS, { message: `use one of ${LEVELS.join(', ')}` }).default('info'),
})

const PRIVATE_FIELDS = ['authorization', 'cookie', 'password', 'token', 'accessToken', 'body']

/** Providers quote phone numbers in their errors, so whole lines are masked, not chosen fields. */
export const maskPhones = (line: string): string =>
  line.replace(/(\+|%2B)\d{4,11}(\d{4})\b/g, '+***$2')

/** SDK errors carry their whole request, credentials included; keep only what explains them. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) }
  const { name, message, stack, code } = error as NodeJS.ErrnoException
  return { name, message, code, stack }
}

export const createLogger = (level: string, write: (line: string) => void): pino.Logger =>
  pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      mixin: () => ({ correlationId: currentCorrelationId() }),
      redact: PRIVATE_FIELDS.flatMap((field) => [field, `*.${field}`]),
      serializers: { err: describeError },
    },
    { write: (line) => write(maskPhones(line)) }
  )

export const logger = createLogger(settings().LOG_LEVEL, (line) => process.stdout.write(line))
