import { z } from 'zod'

// eslint-disable-next-line no-restricted-imports -- Logins go through dbAuth, so this is its hash.
import { hashPassword } from '@redwoodjs/auth-dbauth-api'

import { isSameSecret } from 'src/lib/crypto'
import type { Schema } from 'src/lib/validation'

export interface Credentials {
  hashedPassword: string
  salt: string
}

export function createCredentials(password: string): Credentials {
  const [hashedPassword, salt] = hashPassword(password)
  return { hashedPassword, salt }
}

export const passwordMatches = (password: string, { hashedPassword, salt }: Credentials): boolean =>
  isSameSecret(hashPassword(password, { salt })[0], hashedPassword)

export const newPassword = (): Schema<string> =>
  z
    .string()
    .max(200, 'Use at most 200 characters.')
    .refine((password) => password.trim().length >= 10, 'Use at least 10 characters.')
