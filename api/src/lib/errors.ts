import { sqlState } from './db'

/** Refuses a request, with a message that is written for the person or program that made it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly details: Record<string, unknown> = {}
  ) {
    super(message)
  }
}

/** The message names the field for programs; `reason` alone suits a form that shows it in place. */
export const invalid = (field: string, reason: string): Refusal =>
  new Refusal(400, 'invalid', `${field}: ${reason}`, { field, reason })

export const unauthenticated = (): Refusal =>
  new Refusal(401, 'unauthenticated', 'Log in or send a valid API key.')

export const forbidden = (message: string): Refusal => new Refusal(403, 'forbidden', message)

/** Use this for another agent's record too, so that its existence is not revealed. */
export const notFound = (thing: string): Refusal =>
  new Refusal(404, 'not_found', `No such ${thing}.`)

export const conflict = (message: string): Refusal => new Refusal(409, 'conflict', message)

export const tooLarge = (message: string): Refusal => new Refusal(413, 'too_large', message)

export const rateLimited = (message: string, retryAfterSeconds: number): Refusal =>
  new Refusal(429, 'rate_limited', message, { retryAfterSeconds })

const UNSTORABLE_TEXT = ['22021', '22P05']

/** Returns null if the error is a bug of ours and not the caller's mistake. */
export function asRefusal(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error
  if (!UNSTORABLE_TEXT.includes(sqlState(error) ?? '')) return null
  return new Refusal(400, 'invalid', 'Text cannot contain the NUL character.')
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error)
