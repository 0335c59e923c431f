import { DateTime, IANAZone } from 'luxon'
import { z } from 'zod'

import { invalid } from './errors'

export type Schema<Value> = z.ZodType<Value, z.ZodTypeDef, unknown>

const plainWords: z.ZodErrorMap = (issue, { defaultError }) => {
  if (issue.code !== 'invalid_type') return { message: defaultError }
  const missing = issue.received === 'undefined' || issue.received === 'null'
  return { message: missing ? 'This is required.' : `Must be of type ${issue.expected}.` }
}

/** Returns the checked value, or throws a `UserError` that names the first invalid field. */
export function validate<Value>(schema: Schema<Value>, input: unknown, name = 'body'): Value {
  const result = schema.safeParse(input, { errorMap: plainWords })
  if (result.success) return result.data
  const [{ path, message }] = result.error.issues
  const field = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${part}`)).join('')
  throw invalid(field.replace(/^\./, '') || name, message)
}

const bounded = (max: number): z.ZodString =>
  z.string().trim().max(max, `Use at most ${max} characters.`)

// Matches control characters, lone surrogates, and the marks that reverse the text's direction.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]+/gu

/** Validates one line, such as a name. Line breaks and control characters become spaces. */
export const line = (max: number): Schema<string> =>
  bounded(max)
    .transform((text) => text.replace(UNPRINTABLE, ' ').trim())
    .refine(Boolean, 'This is required.')

export const paragraph = (max: number): Schema<string> =>
  bounded(max).refine((text) => !text.includes('\0'), 'Text cannot contain the NUL character.')

export const email = (): Schema<string> =>
  bounded(254).toLowerCase().email('Enter an email address such as name@example.com.')

export const timeZone = (): Schema<string> =>
  bounded(64).refine(
    (name) => /^[a-z]/i.test(name) && IANAZone.isValidZone(name),
    'Use an IANA time zone such as America/Chicago.'
  )

export function between(min: number, max: number): Schema<number> {
  const message = `Use a whole number from ${min} to ${max}.`
  return z.number().int(message).min(min, message).max(max, message)
}

/** A blank form field becomes null; an absent one stays undefined, so an update leaves it alone. */
export const optional = <Value>(schema: Schema<Value>): Schema<Value | null | undefined> =>
  z.preprocess(
    (value) => (typeof value === 'string' && !value.trim() ? null : value),
    schema.nullish()
  )

const WITH_OFFSET = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?)$/i

/** Validates an ISO 8601 time. It needs an offset, or it could mean several instants. */
export const instant = (): Schema<Date> =>
  bounded(40)
    .refine(
      (text) => WITH_OFFSET.test(text) && DateTime.fromISO(text).isValid,
      'Use ISO 8601 with an offset or Z, such as 2027-01-04T14:00:00-06:00.'
    )
    .transform((text) => DateTime.fromISO(text).toJSDate())
