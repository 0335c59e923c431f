import { inspect } from 'node:util'

import pino from 'pino'
import { z } from 'zod'

import { correlationId, getCorrelationId } from './correlation'
import { defineSettings } from './settings'

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const

const settings = defineSettings({
  LOG_LEVEL: z.enum(LEVELS, { message: `use one of ${LEVELS.join(', ')}` }).default('info'),
})

const PRIVATE_FIELDS = ['authorization', 'cookie', 'password', 'token', 'accessToken', 'body']

/** Masks a whole line, not chosen fields, because providers quote numbers in their errors. */
export const maskPhones = (line: string): string =>
  line.replace(/(\+|%2B)\d{4,11}(\d{4})\b/g, '+***$2')

/** Keeps only what explains an error, because an SDK's errors carry the request's credentials. */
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

/** Calls `listener` for every line logged as an error, until the returned function is called. */
export function onErrorLogged(listener: (logged: LoggedError) => unknown): () => void {
  errorListeners.add(listener)
  return () => void errorListeners.delete(listener)
}

function notifyListeners([first, second]: unknown[]): void {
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
      mixin: () => ({ correlationId: getCorrelationId() }),
      redact: PRIVATE_FIELDS.flatMap((field) => [field, `*.${field}`]),
      serializers: { err: describeError },
      hooks: {
        logMethod(args, method, lineLevel) {
          if (lineLevel >= pino.levels.values.error) notifyListeners(args)
          method.apply(this, args)
        },
      },
    },
    { write: (line) => write(maskPhones(line)) }
  )

const LABELS: Record<string, string> = { debug: 'Debug', info: 'Info', warn: 'Warning' }

/** Turns a JSON log line into one for a person. Only an error gets its stack and request ID. */
export function formatForTerminal(line: string): string {
  const { level, time: _time, msg, err, correlationId, ...fields } = JSON.parse(line)
  const isError = !(level in LABELS)
  const details = Object.entries({ ...fields, ...(isError && { correlationId }) })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${inspect(value, { breakLength: Infinity })}`)
  const summary = [LABELS[level] ?? 'Error', msg, err?.message].filter(Boolean).join(': ')
  const frames: string[] = (isError && err?.stack?.match(/^ {4}at .*/gm)) || []
  const lines = [details.length > 0 ? `${summary} (${details.join(', ')})` : summary, ...frames]
  // Text from outside must not start a line of its own or control the terminal.
  return lines.map((text) => `${text.replace(/\p{Cc}/gu, ' ')}\n`).join('')
}

const CLEAR_PROGRESS_LINE = '\r\x1b[K'

function writeLine(line: string): void {
  const { isTTY } = process.stdout
  // `rw dev` sets this, because it pipes the server's output to the terminal.
  if (!isTTY && !process.env.LOGS_REACH_TERMINAL) return void process.stdout.write(line)
  // The app lists these itself, and a new sandbox has enough of them to hide the login.
  if (logger.level === 'warn' && line.includes('"msg":"Needs attention"')) return
  process.stdout.write((isTTY ? CLEAR_PROGRESS_LINE : '') + formatForTerminal(line))
}

// A silent log still passes its errors to the listeners.
export const logger =
  settings().LOG_LEVEL === 'silent'
    ? createLogger('error', () => undefined)
    : createLogger(settings().LOG_LEVEL, writeLine)
