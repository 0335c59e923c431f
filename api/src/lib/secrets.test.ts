import { createHash } from 'node:crypto'

import { z } from 'zod'

import { strongSecret, findWeakness } from './secrets'
import { defineSettings } from './settings'

const toBytes = (seed) => createHash('sha256').update(String(seed)).digest()
const STRONG = toBytes('strong').toString('hex')

test.each([
  ['k'.repeat(64), /repeat/],
  ['ab'.repeat(16), /repeat/],
  ['aaaabbbbccccddddeeeeffffgggghhhh', /repeat/],
  ['aabbccddeeffgghhiijjkkllmmnnoopp', /repeat/],
  ['x7Kq92LmPz04vBnRx7Kq92LmPz04vBnR', /repeat/],
  ['0123456789abcdef0123456789abcdef', /sequence/],
  ['abcdefghijklmnopqrstuvwxyz123456', /sequence/],
  ['ZYXWVUTSRQPONMLKJIHGFEDCBA987654', /sequence/],
  ['qwertyuiopasdfghjklzxcvbnm123456', /sequence/],
  ['a1b2c3d4e5f6g7h8i9j0k1l2m3n4o5p6', /sequence/],
  ['00000000-0000-0000-0000-000000000000', /repeat/],
  ['changeme'.padEnd(32, '!'), /placeholder/],
  ['CHANGE_ME_to_something_long_and_random', /placeholder/],
  ['your-key-goes-here-at-least-32-characters', /placeholder/],
  ['not-a-real-secret-but-long-enough-to-pass', /placeholder/],
  ['porchlight-sandbox-0f3a9c1d77e2b846', /placeholder/],
  [STRONG.slice(0, 31), /fewer than 32/],
])('%s is weak', (secret, reason) => {
  expect(findWeakness(secret, 32)).toMatch(reason)
})

test('random values pass in every usual spelling', () => {
  const refused = []
  for (let seed = 0; seed < 5000; seed++) {
    const bytes = toBytes(seed)
    const hex = bytes.toString('hex')
    const uuid = hex.replace(/(.{8})(.{4}).(.{3})(.{4})(.{12}).*/, '$1-$2-4$3-$4-$5')
    const keys = [hex, hex.slice(32), uuid, bytes.toString('base64'), bytes.toString('base64url')]
    refused.push(...keys.filter((key) => findWeakness(key, 32)))
    refused.push(...keys.map((key) => key.slice(0, 16)).filter((word) => findWeakness(word, 16)))
  }
  expect(refused).toEqual([])
})

test('only live mode refuses a weak or shared secret, and it says how to make one', () => {
  const read = (settings) => {
    Object.assign(process.env, settings)
    return defineSettings({ SOME_TOKEN: z.string().superRefine(strongSecret()).optional() })()
  }
  expect(read({ SOME_TOKEN: 'short' })).toEqual({ SOME_TOKEN: 'short' })
  expect(() => read({ APP_MODE: 'live' })).toThrow(
    'The setting SOME_TOKEN is not valid: it has fewer than 16 characters. Make one with `openssl rand -hex 32`.'
  )
  expect(read({ SOME_TOKEN: '' })).toEqual({})
  expect(read({ SOME_TOKEN: STRONG })).toEqual({ SOME_TOKEN: STRONG })
  expect(() => read({ ENCRYPTION_KEY: STRONG })).toThrow('it is the same as ENCRYPTION_KEY')
})
