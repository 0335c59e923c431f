import { decrypt, encrypt, sign } from './crypto'

it.each(['', 'Gate code 1234 🏠'])('encrypts and decrypts "%s"', (text) => {
  expect(encrypt(text)).not.toBe(encrypt(text))
  expect(decrypt(encrypt(text))).toBe(text)
})

it('cannot decrypt what another key encrypted', () => {
  const sealed = encrypt('secret')
  process.env.ENCRYPTION_KEY = 'another key of more than thirty-two characters'
  expect(() => decrypt(sealed)).toThrow()
})

it('signs differently for each purpose', () => {
  expect(sign('manage', 'id')).toMatch(/^[a-z0-9]{25}$/)
  expect(sign('manage', 'id')).not.toBe(sign('approve', 'id'))
})
