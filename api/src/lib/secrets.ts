import type { z } from 'zod'

import { isSandbox } from './config'

// Each has six letters or more, so that a random value all but never holds one.
const PLACEHOLDER =
  /(change|replace)\W?_?(me|this|it)|p[a@]ssw[o0]rd|secret|example|sample|sandbox|placeholder|insecure|default|porchlight|your\W?_?(key|token)|letmein/i

const KEYBOARD = ['1234567890', 'qwertyuiop', 'asdfghjkl', 'zxcvbnm', '!@#$%^&*()'].join('\n')
const ALONG_KEYBOARD = `${KEYBOARD}\n${[...KEYBOARD].reverse().join('')}`

/** Checks whether the characters before `at` predict this one, as in aaa, abc, qwe and a1b2c. */
function isPredictable(text: string, at: number): boolean {
  if (at < 2) return false
  const run = text.slice(at - 2, at + 1)
  const step = (end: number, stride: number): number =>
    text.charCodeAt(end) - text.charCodeAt(end - stride)
  const counts = (stride: number): boolean =>
    Math.abs(step(at, stride)) <= 1 && step(at, stride) === step(at - stride, stride)
  return counts(1) || counts(2) || ALONG_KEYBOARD.includes(run) || text.slice(0, at).includes(run)
}

/** Says why a secret is easy to guess, if it is. It cannot prove that a value is random. */
export function findWeakness(secret: string, minLength: number): string | undefined {
  if (secret.length < minLength) return `it has fewer than ${minLength} characters`
  if (PLACEHOLDER.test(secret)) return 'it looks like a placeholder or an example'
  const text = secret.toLowerCase()
  const surprises = text.split('').filter((_, at) => !isPredictable(text, at)).length
  if (surprises <= minLength / 2 || /^(.+)\1+$/.test(text)) {
    return 'its characters repeat or run in sequence'
  }
}

export const HOW_TO_MAKE_A_SECRET = 'Make one with `openssl rand -hex 32`'

/**
 * Refuses a weak secret in a setting: `z.string().superRefine(strongSecret()).optional()`.
 * The sandbox takes any value.
 */
export const strongSecret =
  (minLength = 16) =>
  (secret: string, context: z.RefinementCtx): void => {
    if (isSandbox()) return
    const duplicate = ['ENCRYPTION_KEY', 'SESSION_SECRET'].find(
      (name) => name !== context.path[0] && process.env[name]?.trim() === secret
    )
    const weakness =
      findWeakness(secret, minLength) ?? (duplicate && `it is the same as ${duplicate}`)
    if (weakness) {
      context.addIssue({ code: 'custom', message: `${weakness}. ${HOW_TO_MAKE_A_SECRET}` })
    }
  }
