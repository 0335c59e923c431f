import { getSqlState } from './db'

/** Refuses a request, with a message that is written for the person or program that made it. */
export class UserError extends Error {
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
export const invalid = (field: string, reason: string): UserError =>
  new UserError(400, 'invalid', `${field}: ${reason}`, { field, reason })

export const unauthenticated = (): UserError =>
  new UserError(401, 'unauthenticated', 'Log in or send a valid API key.')

export const forbidden = (message: string): UserError => new UserError(403, 'forbidden', message)

/** Use this for another agent's record too, so that its existence is not revealed. */
export const notFound = (thing: string): UserError =>
  new UserError(404, 'not_found', `No such ${thing}.`)

export const conflict = (message: string): UserError => new UserError(409, 'conflict', message)

export const tooLarge = (message: string): UserError => new UserError(413, 'too_large', message)

export const rateLimited = (message: string, retryAfterSeconds: number): UserError =>
  new UserError(429, 'rate_limited', message, { retryAfterSeconds })

const UNSTORABLE_TEXT = ['22021', '22P05']

/** Returns null if the error is a bug of ours and not the caller's mistake. */
export function toUserError(error: unknown): UserError | null {
  if (error instanceof UserError) return error
  if (!UNSTORABLE_TEXT.includes(getSqlState(error) ?? '')) return null
  return new UserError(400, 'invalid', 'Text cannot contain the NUL character.')
}

export const getErrorMessage = (error: unknown): string =>
  error instanceof Error ? error.message : String(error)
