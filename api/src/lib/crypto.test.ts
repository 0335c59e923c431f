import { decrypt, encrypt, sign } from './crypto'

it.each(['', 'Gate code 1234 🏠'])('hides "%s" and gives it back', (text) => {
  expect(encrypt(text)).not.toBe(encrypt(text))
  expect(decrypt(encrypt(text))).toBe(text)
})

it('refuses what another key sealed', () => {
  const sealed = encrypt('secret')
  process.env.ENCRYPTION_KEY = 'another key of more than thirty-two characters'
  expect(() => decrypt(sealed)).toThrow()
})

it('signs differently for each purpose', () => {
  expect(sign('manage', 'id')).toMatch(/^[a-z0-9]{25}$/)
  expect(sign('manage', 'id')).not.toBe(sign('approve', 'id'))
})
