import { generateKeyPairSync, type KeyPairKeyObjectResult, verify } from 'node:crypto'

import { SECOND } from 'src/lib/time'

export const SERVICE_ACCOUNT = 'porchlight@sandbox.iam.example'

let keys: KeyPairKeyObjectResult | undefined

// The key is short, because it is made at every start and guards nothing.
const keyPair = (): KeyPairKeyObjectResult =>
  (keys ??= generateKeyPairSync('rsa', { modulusLength: 1024 }))

export const privateKeyPem = (): string =>
  keyPair().privateKey.export({ type: 'pkcs8', format: 'pem' }) as string

export function isValidAssertion(assertion: string, tokenUrl: string): boolean {
  const [header, payload, signature = ''] = assertion.split('.')
  const signed = Buffer.from(`${header}.${payload}`)
  if (!verify('RSA-SHA256', signed, keyPair().publicKey, Buffer.from(signature, 'base64url')))
    return false
  const { iss, aud, scope, iat, exp } = JSON.parse(Buffer.from(payload, 'base64url').toString())
  const current = exp * SECOND > Date.now() && exp - iat <= 3600
  return iss === SERVICE_ACCOUNT && aud === tokenUrl && Boolean(scope) && current
}
