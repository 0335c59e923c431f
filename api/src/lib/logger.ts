import pino from 'pino'
import { z } from 'zod'

import { correlationId, currentCorrelationId } from './correlation'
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

export interface LoggedError {
  message: string
  error: unknown
  correlationId: string
}

const errorListeners = new Set<(logged: LoggedError) => unknown>()

/** Hears of every line logged as an error, until the returned function is called. */
export function onErrorLogged(listener: (logged: LoggedError) => unknown): () => void {
  errorListeners.add(listener)
  return () => void errorListeners.delete(listener)
}

function tellListeners([first, second]: unknown[]): void {
  const error = first instanceof Error ? first : Object(first).err
  const message = String(typeof first === 'string' ? first : (second ?? ''))
  const logged = { message, error, correlationId: correlationId() }
  errorListeners.forEach((listener) => listener(logged))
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
      hooks: {
        logMethod(args, method, lineLevel) {
          if (lineLevel >= pino.levels.values.error) tellListeners(args)
          method.apply(this, args)
        },
      },
    },
    { write: (line) => write(maskPhones(line)) }
  )

// A silent log still lets its errors through to the listeners.
export const logger =
  settings().LOG_LEVEL === 'silent'
    ? createLogger('error', () => undefined)
    : createLogger(settings().LOG_LEVEL, (line) => process.stdout.write(line))
