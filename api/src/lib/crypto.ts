import crypto from 'node:crypto'

import { z } from 'zod'

import { findWeakness } from './secrets'
import { defineSettings } from './settings'

const settings = defineSettings({
  ENCRYPTION_KEY: z.string({ message: 'it is missing' }).min(32, 'use at least 32 characters'),
})

export const findKeyWeakness = (): string | undefined => findWeakness(settings().ENCRYPTION_KEY, 32)

const derived = new Map<string, Buffer>()

function keyFor(use: 'encryption' | 'signing'): Buffer {
  const secret = settings().ENCRYPTION_KEY
  const key =
    derived.get(use + secret) ?? Buffer.from(crypto.hkdfSync('sha256', secret, '', use, 32))
  derived.set(use + secret, key)
  return key
}

const FORMAT = 'v1.'
const IV_BYTES = 12
const TAG_BYTES = 16

/** Encrypts with AES-256-GCM under the installation's key. */
export function encrypt(text: string): string {
  const iv = crypto.randomBytes(IV_BYTES)
  const cipher = crypto.createCipheriv('aes-256-gcm', keyFor('encryption'), iv)
  const sealed = Buffer.concat([iv, cipher.update(text), cipher.final(), cipher.getAuthTag()])
  return FORMAT + sealed.toString('base64url')
}

export function decrypt(stored: string): string {
  const sealed = Buffer.from(stored.slice(FORMAT.length), 'base64url')
  const iv = sealed.subarray(0, IV_BYTES)
  const decipher = crypto.createDecipheriv('aes-256-gcm', keyFor('encryption'), iv)
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES))
  const text = decipher.update(sealed.subarray(IV_BYTES, -TAG_BYTES))
  return Buffer.concat([text, decipher.final()]).toString()
}

export const generateToken = (bytes = 24): string => crypto.randomBytes(bytes).toString('base64url')

/** Hashes a random token for storage and look-up. It is too fast to use for passwords. */
export const sha256 = (text: string): string =>
  crypto.createHash('sha256').update(text).digest('hex')

/** Returns a 128-bit signature. It has only letters and digits, so phones do not cut a link short. */
export function sign(purpose: string, value: string): string {
  const digest = crypto.createHmac('sha256', keyFor('signing')).update(`${purpose}\0${value}`)
  return BigInt(`0x${digest.digest('hex').slice(0, 32)}`)
    .toString(36)
    .padStart(25, '0')
}

export const isSameSecret = (given: string, expected: string): boolean =>
  crypto.timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(expected)))
