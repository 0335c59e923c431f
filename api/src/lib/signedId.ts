import { isSameSecret, sign } from './crypto'

const ID_LENGTH = 25
const SIGNATURE_LENGTH = 18

/** Signs a UUID for one purpose. The token is short enough for a link in a text. */
export function signId(purpose: string, uuid: string): string {
  const id = BigInt(`0x${uuid.replaceAll('-', '')}`).toString(36)
  return id.padStart(ID_LENGTH, '0') + sign(purpose, uuid).slice(-SIGNATURE_LENGTH)
}

/** Returns the UUID in a token, or null if `signId` did not make it for this purpose. */
export function readSignedId(purpose: string, token: string): string | null {
  if (token.length !== ID_LENGTH + SIGNATURE_LENGTH || /[^a-z0-9]/.test(token)) return null
  const digits = [...token.slice(0, ID_LENGTH)]
  const id = digits.reduce((sum, digit) => sum * 36n + BigInt(parseInt(digit, 36)), 0n)
  const uuid = id
    .toString(16)
    .padStart(32, '0')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
  return isSameSecret(token, signId(purpose, uuid)) ? uuid : null
}
